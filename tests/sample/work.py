import csv
from datetime import date, time, timedelta
from io import BytesIO, StringIO

from fleet import audit
from fleet.models import Region
from orders.importing import wizard
from orders.models import ImportProfile, Order, OrderImport, Product
from orders.services import add_order, cancel_order, change_order
from studies.analysis.changes import Changes
from tests.planning.steps import approved, draft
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


def import_files(people, dress):
    """Ana's first order comes again in a file, with a faulty row of hers. That file then waits once more."""
    Product.objects.create(sku=dress("TEA", one_line=True), name=dress("Green tea"), area="dry")
    ImportProfile.objects.create(name=dress("Telephone", one_line=True), columns={dress("who"): "customer"})
    first = Order.objects.earliest("id")
    row = {"order": first.reference, "date": DAY, "window": "09:00-11:00", "region": first.region.code}
    row |= {"mode": "home", "dry": 2, "fresh": 1, "frozen": 0, "customer": first.customer}
    row |= {"address": first.address, "notes": dress("Toby bites"), dress("remark"): first.phone}
    faulty = row | {"order": dress("A-6", one_line=True), "mode": dress("Quenlle's van")}
    text = StringIO()
    csv.writer(text).writerows([row, row.values(), faulty.values()])
    for is_confirmed in (True, False):
        file = BytesIO(text.getvalue().encode())
        job = wizard.upload(file, dress("orders.csv"), by=people.supervisor)
        if is_confirmed:
            wizard.confirm(job, by=people.supervisor, good_rows_only=True)
    assert list(OrderImport.objects.values_list("status", "faulty")) == [("preview", 1), ("done", 1)]


def plan(dress):
    approved(
        DAY,
    )
    with_a_shortage = draft(DAY, days=2)
    finished("scenario", plan=with_a_shortage.pk, name=dress("Busier"), changes=Changes(km_cost_percent=110))
