import io
from datetime import timedelta

import pytest
from openpyxl import load_workbook

from fleet.models import PayAdjustment, Truck, TruckException, TruckShift
from orders.services import cancel_order
from planning.services.fitting import request_fit
from tests import factories
from tests.factories import MONDAY, TUESDAY, WEDNESDAY, order
from tests.planning.steps import approve, approved, at, draft, finish, set_rules, snapshot, supervisor

pytestmark = pytest.mark.usefixtures("warehouse")


def truck(code):
    return Truck.objects.get(code=code)


def previous_pay(start, days=1):
    return {each.id: each.previous_pay for each in snapshot(start, days).trucks}


@pytest.fixture
def monday():
    """T01 earns 42 and T02 earns 44."""
    order("near")
    order("far", region="R02")
    approved()


def test_previous_pay_is_the_trips_and_adjustments_of_the_look_back(monday, time_machine):
    PayAdjustment.objects.create(truck=truck("T01"), date=TUESDAY, amount=-2)
    assert previous_pay(WEDNESDAY) == {"T01": 40, "T02": 44}  # Approved, and not yet driven.
    time_machine.move_to(at(TUESDAY, 8))
    assert previous_pay(MONDAY + timedelta(days=7)) == {"T01": 40, "T02": 44}
    assert previous_pay(MONDAY + timedelta(days=8)) == {"T01": -2, "T02": 0}
    set_rules(pay_look_back_days=8)
    assert previous_pay(MONDAY + timedelta(days=8)) == {"T01": 40, "T02": 44}


def test_new_and_repaired_trucks_are_credited_the_mean(monday, time_machine):
    factories.truck("new", joined=TUESDAY)
    TruckException.objects.create(truck=factories.truck("repaired"), first_day=MONDAY, last_day=MONDAY)
    time_machine.move_to(at(TUESDAY, 8))
    assert previous_pay(TUESDAY) == {"T01": 42, "T02": 44, "new": 43, "repaired": 43}


def test_a_part_time_truck_is_credited_for_its_days_off_in_the_horizon():
    Truck.objects.update(km_cost=1)
    TruckShift.objects.create(truck=factories.truck("Tuesdays"), weekday=1)
    order("near")
    order("far", region="R02")
    assert previous_pay(MONDAY, 2) == {"T01": 0, "T02": 0, "Tuesdays": (22 + 42) / 2}


def test_a_leveling_plan_shows_what_its_bands_cost(browser_of):
    set_rules(max_pay_spread=22, max_leveling_premium=None, max_occupancy_spread=1)
    order("A")
    order("B", hour=11)
    plan = draft(strategy="leveling")  # T02 has to take one of them, for 44 instead of 22.
    assert plan.cost_of_bands == 22
    assert "Leveling adds €22.00" in browser_of("supervisor").get(plan.get_absolute_url()).text
    approve(plan)
    assert finish(request_fit(by=supervisor())).cost_of_bands == 22


def test_a_statement_pays_what_was_carried_at_the_tariff_of_the_plan(api_of, browser_of, time_machine):
    before, after, all_off = order("before"), order("after"), order("whole trip", hour=11)
    order("kept")
    approved()
    Truck.objects.update(km_cost=9)
    PayAdjustment.objects.create(truck=truck("T01"), date=MONDAY, amount=5, reason="=1+1")
    cancel_order(before)
    cancel_order(all_off)
    time_machine.move_to(at(MONDAY, 10))
    cancel_order(after)
    time_machine.move_to(at(TUESDAY, 8))

    query = f"?truck=T01&first_day={MONDAY}&last_day={MONDAY}"
    statement = api_of("supervisor").get(f"/api/v1/pay/{query}").json()
    assert ([(t["home_orders"], t["pay"]) for t in statement["trips"]], statement["total"]) == ([(2, 24)], 29)
    browser = browser_of("supervisor")
    assert "€29.00" in browser.get(f"/pay/{query}").text
    book = load_workbook(io.BytesIO(browser.get(f"/pay/{query}&xlsx=1").content))
    assert (book["Summary"]["H2"].value, book["Trips"]["L2"].value) == (29, 24)
    assert (book["Adjustments"]["D2"].value, book["Adjustments"]["D2"].data_type) == ("=1+1", "s")


def test_a_backward_period_is_refused(browser_of):
    assert (
        "from one day to one year"
        in browser_of("supervisor").get(f"/pay/?first_day={TUESDAY}&last_day={MONDAY}").text
    )
