from io import BytesIO

import pytest
from openpyxl import load_workbook

from fleet.models import Truck, TruckException, WeeklyWindow
from planning.models import Stop, StopState
from planning.services.past import catch_up
from studies.services.history import History
from tests.factories import MONDAY, TUESDAY, WEDNESDAY, order
from tests.planning.steps import approved, at, draft, set_rules, supervisor

PERIOD = {"first_day": MONDAY.isoformat(), "last_day": TUESDAY.isoformat()}


@pytest.fixture
def two_days(warehouse, time_machine):
    """Picking costs 8 an order, and T01's hire 10 a day. It is paid 1 a km, 3 a home order and 1 a pickup.

    Monday: 22 km with A and B, then 42 km with C. Tuesday: 20 km with D, and half of its dry room gone.
    """
    set_rules(max_advance_hours=0)
    Truck.objects.update(home_charge=3, pickup_charge=1, hire_per_day=10)
    TruckException.objects.create(
        truck=Truck.objects.get(code="T01"),
        first_day=TUESDAY,
        last_day=TUESDAY,
        is_on_the_road=True,
        dry_capacity=10,
    )
    order("A")
    order("B", mode="collect")
    order("C", hour=11, region="R02")
    order("D", TUESDAY, mode="drive")
    draft(days=2)
    approved(days=2)
    time_machine.move_to(at(WEDNESDAY, 12))
    catch_up()


def report(reference, state, moment, by):
    Stop.objects.filter(order__reference=reference).update(state=state, at=moment, by=by)


def test_the_costs_by_day_region_and_mode_each_add_up_to_the_total(two_days):
    history = History(MONDAY, TUESDAY)
    assert (history.total.transport, history.total.picking, history.total.availability) == (92, 32, 20)
    assert [day.cost for day in history.by_day.values()] == [26 + 45 + 24 + 10, 21 + 8 + 10]
    assert {name: tally.cost for name, tally in history.by_region.items()} == {"R01": 47 + 39, "R02": 45 + 13}
    # A bears half of its round trip, its 2 km and its charge. The pickups share what is left evenly.
    transport = {mode: tally.transport for mode, tally in history.by_mode.items()}
    assert transport == pytest.approx({"home": 15 + 45, "collect": 16, "drive": 16})
    assert sum(tally.cost for tally in history.by_mode.values()) == pytest.approx(144)
    assert history.total.cost_per_order == 36


def test_occupancy_and_fill_use_the_capacities_of_the_time(two_days):
    Truck.objects.update(dry_capacity=999)
    days = History(MONDAY, TUESDAY).by_day
    assert days[MONDAY].occupancy == {"dry": 6 / 60, "fresh": 3 / 60, "frozen": 0}
    assert [day.truck_fill for day in days.values()] == [9 / 80, 3 / 30]


def test_only_a_reported_delivery_can_be_late_and_a_failed_one_is_not_delivered(two_days):
    report("A", StopState.DELIVERED, at(MONDAY, 11, 1), supervisor())
    report("B", StopState.DELIVERED, at(MONDAY, 11), supervisor())
    report("C", StopState.FAILED, at(MONDAY, 14), supervisor())
    report("D", StopState.DELIVERED, at(TUESDAY, 23), None)
    history = History(MONDAY, TUESDAY)
    total = history.total
    assert (total.orders, total.reported, total.late, total.failed, total.cost_per_order) == (4, 2, 1, 1, 48)
    assert (history.by_region["R02"].failed, history.by_mode["home"].late, history.by_day[TUESDAY].late) == (
        1,
        1,
        0,
    )


def test_the_pay_spread_is_between_the_trucks_that_drove(warehouse, time_machine):
    order("A")
    order("B", region="R02")
    approved()
    time_machine.move_to(at(TUESDAY, 12))
    total = History(MONDAY, MONDAY).total
    assert (total.pay, total.pay_spread) == ({"T01": 42, "T02": 44}, 2)


def test_days_that_are_only_planned_are_no_history(warehouse, browser_of):
    order("A")
    approved()
    assert "No trip left in these days." in browser_of("supervisor").get("/history/", PERIOD).text


def test_the_page_the_workbook_and_the_api_agree(two_days, browser_of, api_of, django_assert_max_num_queries):
    browser, api = browser_of("supervisor"), api_of("supervisor")
    assert (
        "4 orders left the warehouse, for €144.00 in all: €36.00 for each"
        in browser.get("/history/", PERIOD).text
    )
    book = load_workbook(BytesIO(browser.get("/history/", PERIOD | {"xlsx": 1}).content))
    assert [row[1] for row in book.worksheets[1].values] == ["Cost per order", 35, 39]
    assert api.get("/api/v1/history/", PERIOD).json()["by_day"][TUESDAY.isoformat()]["cost_per_order"] == 39
    with django_assert_max_num_queries(6):
        History(MONDAY, TUESDAY)


def test_a_period_that_ends_before_it_starts_is_refused(db, browser_of):
    page = browser_of("supervisor").get("/history/", PERIOD | {"last_day": "2020-01-01"})
    assert "The last day cannot come before the first." in page.text


def test_planning_again_during_the_day_pays_no_hire_or_call_out_twice(warehouse, time_machine):
    """T01 is hired for 30. Dry and fresh are called out for 1 each at 09:00, and for 4 each at 11:00."""
    set_rules(max_advance_hours=0)
    Truck.objects.update(hire_per_day=30)
    WeeklyWindow.objects.update(availability_cost=1)
    WeeklyWindow.objects.filter(start__hour=11).update(availability_cost=4, departure_minutes=60)
    order("A")
    order("B", hour=11)
    assert approved().availability_cost == 40
    time_machine.move_to(at(MONDAY, 11, 1))
    assert approved().availability_cost == 38
    time_machine.move_to(at(TUESDAY, 12))
    assert History(MONDAY, MONDAY).total.availability == 40


def test_call_outs_count_on_the_day_that_had_them(warehouse, time_machine):
    set_rules(max_advance_hours=0)
    Truck.objects.update(hire_per_day=10)
    WeeklyWindow.objects.update(availability_cost=3)
    order("A")
    approved(days=2)
    time_machine.move_to(at(WEDNESDAY, 12))
    assert [day.availability for day in History(MONDAY, TUESDAY).by_day.values()] == [16, 10]
