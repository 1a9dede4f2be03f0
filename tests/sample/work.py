from datetime import date, time, timedelta

from fleet import audit
from fleet.models import Region
from orders.models import Order
from orders.services import add_order, cancel_order, change_order
from planning.services import floor
from studies.analysis.changes import Changes
from tests.planning.steps import approved, at, draft
from tests.studies.steps import finished

DAY = date(2030, 3, 14)
ANA = {
    "customer": "Ana Quenlle",
    "address": "Rúa do Zapal 4",
    "postcode": "36999",
    "phone": "+34 555 010 203",
    "notes": "Beware of Toby",
}
HER_HOME = {"latitude": 42.240517, "longitude": -8.720733}
AT_HER_DOOR = "Her mother Xiana took it"


def take_orders(people, dress):
    """A-1 and A-3 are Ana's. A-4 fits no truck."""
    usual = {
        "date": DAY,
        "start": time(9),
        "region": Region.objects.get(),
        "mode": "home",
        "dry": 2,
        "fresh": 1,
    }
    hers = {
        name: dress(text, one_line=True)[:20] if name == "postcode" else dress(text)
        for name, text in ANA.items()
    }
    orders = {
        "A-1": hers | HER_HOME,
        "A-2": {"customer": dress("Brais Lago"), "mode": "collect"},
        "A-3": hers | HER_HOME | {"start": time(11), "notes": ""},
        "A-4": {"customer": dress("Carme Rial"), "date": DAY + timedelta(days=1), "dry": 25},
        "A-5": {},
    }
    with audit.acting_as(people.shop):
        made = [
            add_order(usual | own | {"reference": dress(name, one_line=True)}) for name, own in orders.items()
        ]
        change_order(made[2], {"notes": hers["notes"], "frozen": 1})
        cancel_order(made[4])


def plan(dress):
    approved(DAY, strategy="leveling")
    with_a_shortage = draft(DAY, days=2)
    finished("scenario", plan=with_a_shortage.pk, name=dress("Busier"), changes=Changes(km_cost_percent=110))


def pick_and_deliver(people, dress, clock):
    first = Order.objects.earliest("id").reference
    clock.move_to(at(DAY, 9, 5))
    floor.report_pick(first, "dry", picked=True, by=people.supervisor)
    clock.move_to(at(DAY, 10))
    floor.report_stop(first, "delivered", by=people.driver, note=dress(AT_HER_DOOR))
