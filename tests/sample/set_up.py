from datetime import date, time
from decimal import Decimal
from types import SimpleNamespace

from knox.crypto import hash_token
from knox.models import AuthToken

from fleet import tokens
from fleet.models import PayAdjustment, Postcode, TruckException, TruckShift, WindowException
from tests import factories
from tests.planning.steps import set_rules

TOKEN = "0123456789abcdef" * 4  # The shop's. It must outlast every upgrade.


def fill(dress):
    people = SimpleNamespace(
        **{
            role: factories.user(role, username=role, first_name=dress("Sam"), email=f"{role}@example.com")
            for role in ("admin", "supervisor", "shop", "picker", "driver")
        }
    )
    AuthToken(user=people.shop, digest=hash_token(TOKEN), token_key=TOKEN[:15]).save()
    tokens.make(people.shop, dress("Web shop"))
    set_rules(daily_draft_at=None)

    store = {"store": dress("Praza da Feira 1"), "store_latitude": 42.23, "store_longitude": -8.72}
    region = factories.region(dress("R01", one_line=True), name=dress("Areal"), **store)
    Postcode.objects.create(region=region, code="36202")
    for weekday in range(7):
        factories.weekly_window(weekday, time(9), time(11))
        factories.weekly_window(weekday, time(11), time(13))
    WindowException.objects.create(date=date(2030, 12, 25), is_closed=True, reason=dress("Christmas"))

    truck = factories.truck(dress("T01", one_line=True), name=dress("1234 BCD"), driver=people.driver)
    spare = factories.truck(dress("T02", one_line=True), km_cost=Decimal("2.125"))
    TruckShift.objects.create(truck=spare, weekday=4, start=time(8), end=time(14))
    days = {"first_day": date(2030, 4, 1), "last_day": date(2030, 4, 2)}
    TruckException.objects.create(truck=truck, reason=dress("Brakes"), **days)
    PayAdjustment.objects.create(
        truck=truck, date=date(2030, 3, 12), amount=Decimal("12.5"), reason=dress("Toll")
    )
    return people
