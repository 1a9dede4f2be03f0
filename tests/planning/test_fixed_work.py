"""Work that a new plan may not touch: across the edge of its days, done, loaded or gone."""

from datetime import time

import pytest

from fleet.errors import Conflict
from fleet.models import Truck, TruckException, WeeklyWindow, WindowException
from orders.models import Order
from orders.services import cancel_order, change_order
from planning.models import Journey, Picked, Stop
from planning.optimizer.problem import Area, Boxes, FixedPick
from planning.services import attention
from planning.services.past import catch_up
from planning.services.reports import report_pick, report_stop
from tests.factories import MONDAY, TUESDAY, WEDNESDAY, order
from tests.planning.steps import (
    approve,
    approved,
    at,
    draft,
    make_cheap,
    snapshot,
    status_of,
    still_to_pick,
    supervisor,
    trucks_of,
)

pytestmark = pytest.mark.usefixtures("warehouse")


@pytest.fixture
def picked_on_monday_for_tuesday(warehouse):
    make_cheap(MONDAY, 11)
    order("A", TUESDAY, dry=7)
    approved(MONDAY, 2)
    assert still_to_pick() == {"A": (MONDAY, 11, 7)}


@pytest.mark.usefixtures("picked_on_monday_for_tuesday")
class TestAnEarlyPick:
    def test_is_not_picked_again_when_its_delivery_day_is_planned(self):
        plan = approved(TUESDAY, afresh=True)
        assert [pick["area"] for pick in plan.file.data["picks"]] == ["fresh"]
        assert still_to_pick() == {"A": (MONDAY, 11, 7)}

    def test_is_not_lost_when_its_picking_day_is_planned(self):
        assert snapshot(MONDAY).fixed_picks == (FixedPick("A", Area.DRY, "2090-03-13T11:00", 7),)
        for _ in range(2):
            approved(MONDAY, afresh=True)
            assert still_to_pick() == {"A": (MONDAY, 11, 7)}

    def test_counts_against_capacity(self):
        order("B", hour=11, dry=20)
        order("C", hour=11, dry=5, region="R02")
        approved(MONDAY)
        assert still_to_pick() == {"A": (MONDAY, 11, 7), "B": (MONDAY, 11, 20), "C": (MONDAY, 9, 5)}

    def test_is_free_to_move_when_both_days_are_planned(self):
        WindowException.objects.create(date=MONDAY, dry_capacity=0)
        approved(MONDAY, 2)
        assert still_to_pick() == {"A": (TUESDAY, 9, 7)}

    def test_shows_as_overtime_when_its_window_has_been_closed(self):
        WindowException.objects.create(date=MONDAY, start=time(11), is_closed=True)
        assert draft(MONDAY).overtime_boxes == 7

    def test_goes_with_its_cancelled_order(self):
        cancel_order(Order.objects.get())
        assert (snapshot(MONDAY).fixed_picks, still_to_pick()) == ((), {})

    def test_is_planned_anew_when_its_order_moves(self):
        change_order(Order.objects.get(), {"date": WEDNESDAY})
        assert (snapshot(MONDAY).fixed_picks, still_to_pick()) == ((), {})
        make_cheap(WEDNESDAY, 9)
        approved(WEDNESDAY)
        assert still_to_pick() == {"A": (WEDNESDAY, 9, 7)}

    def test_counts_as_done_when_its_window_has_ended(self, time_machine):
        time_machine.move_to(at(MONDAY, 14))
        assert snapshot(MONDAY, 2).orders[0].picked == Boxes(dry=7)
        assert still_to_pick() == {}

    def test_follows_its_order_until_it_is_done_and_is_then_topped_up(self, time_machine):
        change_order(Order.objects.get(), {"dry": 8})
        assert still_to_pick() == {"A": (MONDAY, 11, 8)}
        time_machine.move_to(at(MONDAY, 14))
        change_order(Order.objects.get(), {"dry": 11})
        approved(TUESDAY)
        assert still_to_pick() == {"A": (TUESDAY, 9, 3)}

    def test_stays_where_it_was_reported(self):
        report_pick("A", "dry", picked=True, by=supervisor())
        WeeklyWindow.objects.update(dry_cost=0)
        WeeklyWindow.objects.filter(weekday=0).update(dry_cost=50)
        plan = approved(MONDAY, 2, afresh=True)
        assert still_to_pick() == {}
        assert plan.picking_cost == 7 * 50 + 4

    def test_is_not_picked_twice_by_a_draft_made_before_the_report(self):
        WeeklyWindow.objects.filter(weekday=0).update(dry_cost=50)
        moved = draft(MONDAY, 2, afresh=True)
        report_pick("A", "dry", picked=True, by=supervisor())
        approve(moved)
        assert still_to_pick() == {}


def test_a_window_that_has_ended_is_not_planned(time_machine):
    time_machine.move_to(at(MONDAY, 11), tick=False)
    assert [window.id for window in snapshot().windows] == ["2090-03-13T11:00"]


def test_the_running_window_has_what_is_done_and_what_its_time_allows(time_machine):
    order("A", dry=4)
    approved()
    time_machine.move_to(at(MONDAY, 9, 40), tick=False)
    report_pick("A", "dry", picked=True, by=supervisor())
    running = snapshot().windows[0]
    assert running.picking_capacity == Boxes(4 + 20, 20, 20)
    assert running.staffed == (Area.DRY, Area.FRESH)


def test_nothing_is_loaded_after_the_departure(time_machine):
    WeeklyWindow.objects.update(departure_minutes=30)
    order("late")
    time_machine.move_to(at(MONDAY, 9, 29), tick=False)
    assert trucks_of(draft()) == {"late": "T01"}
    time_machine.move_to(at(MONDAY, 9, 30), tick=False)
    assert trucks_of(draft()) == {"late": None}


def test_a_trip_that_has_left_is_history_and_its_hire_is_spent(time_machine):
    Truck.objects.update(hire_per_day=100)
    order("A")
    approved()
    Truck.objects.filter(code="T01").update(km_cost=3)  # T02 is now the cheaper by 22, but not hired.
    order("B", hour=11)
    time_machine.move_to(at(MONDAY, 10))
    plan = approved(afresh=True)
    assert trucks_of(plan) == {"B": "T01"}
    assert plan.availability_cost == 100
    assert list(Journey.objects.values_list("truck__code", "pay")) == [("T01", 22)]
    assert snapshot().truck_by_id["T01"].previous_pay == 22


def test_a_loaded_order_stays_on_its_truck_until_it_is_taken_off():
    order("A")
    approved()
    Truck.objects.filter(code="T01").update(km_cost=30)
    elsewhere = draft(afresh=True)
    report_stop("A", "loaded", by=supervisor())
    with pytest.raises(Conflict) as refusal:
        approve(elsewhere)
    assert refusal.value.details == ["Order A is already on truck T01."]
    assert trucks_of(approved(afresh=True, release_pins=True)) == {"A": "T01"}
    assert status_of("A") == "loaded"
    report_stop("A", "planned", by=supervisor())
    assert trucks_of(draft(afresh=True)) == {"A": "T02"}


def test_a_loaded_order_that_outgrows_its_truck_comes_off():
    Truck.objects.filter(code="T02").update(dry_capacity=25)
    grown = order("A")
    approved()
    report_stop("A", "loaded", by=supervisor())
    change_order(grown, {"dry": 24})
    assert trucks_of(approved()) == {"A": "T02"}
    assert (status_of("A"), still_to_pick()) == ("planned", {"A": (MONDAY, 9, 22)})
    assert not Stop.objects.exists()


def test_a_delivered_order_is_never_sent_again(time_machine):
    delivered = order("A")
    approved()
    time_machine.move_to(at(MONDAY, 9, 10))
    report_stop("A", "delivered", by=supervisor())
    order("B")
    assert trucks_of(approved(afresh=True)) == {"B": "T02"}
    with pytest.raises(Conflict, match="has left the warehouse"):
        change_order(delivered, {"date": TUESDAY})
    with pytest.raises(Conflict, match="has been delivered"):
        cancel_order(delivered)


def test_a_failed_delivery_is_rebooked_with_its_dry_boxes_and_new_fresh_ones(time_machine):
    failed = order("A")
    approved()
    time_machine.move_to(at(MONDAY, 10))
    report_stop("A", "failed", by=supervisor(), note="Nobody home")
    assert list(attention.orders_to_rebook()) == [failed]
    change_order(failed, {"date": WEDNESDAY})
    assert trucks_of(approved(WEDNESDAY)) == {"A": "T01"}
    assert (still_to_pick("dry"), still_to_pick("fresh")) == ({}, {"A": (WEDNESDAY, 9, 1)})
    assert list(attention.orders_to_rebook()) == []


def test_a_truck_off_the_road_is_not_presumed_to_have_left(time_machine):
    missed = order("A")
    approved()
    TruckException.objects.create(truck=Truck.objects.get(code="T01"), first_day=MONDAY, last_day=MONDAY)
    time_machine.move_to(at(MONDAY, 12))
    catch_up()
    assert (Journey.objects.count(), Picked.objects.count()) == (0, 0)
    assert list(attention.orders_to_rebook()) == [missed]


def test_an_order_in_a_closed_window_is_a_shortage_and_not_lost():
    order("A")
    WindowException.objects.create(date=MONDAY, is_closed=True)
    plan = draft(MONDAY, 2)
    assert trucks_of(plan) == {"A": None}
    assert all("closed or moved under Set-up" in shortage["cause"] for shortage in plan.shortages)
    kinds = {
        change["kind"] for s in plan.shortages for remedy in s["remedies"] for change in remedy["changes"]
    }
    assert kinds == {"move_order"}
    assert "Hire" not in str(plan.shortages)
