from datetime import time

import pytest
from django.db import IntegrityError

from fleet.errors import Conflict
from fleet.models import Region, Truck, TruckException, WeeklyWindow, WindowException
from orders.services import cancel_order, change_order
from planning.models import PlanWindow
from planning.services import approval
from planning.services.approval import OutOfDate
from tests.factories import MONDAY, TUESDAY, WEDNESDAY, order
from tests.planning.steps import approve, approved, at, draft, status_of, still_to_pick, supervisor

pytestmark = pytest.mark.usefixtures("warehouse")


def in_force():
    return list(PlanWindow.objects.filter(in_force=True).values_list("plan", flat=True))


def why_out_of_date(plan):
    with pytest.raises(OutOfDate) as refusal:
        approve(plan, accept_shortages=True)
    assert plan.status == "draft"
    return " ".join(refusal.value.details)


def test_a_plan_keeps_its_figures_and_who_approved_it():
    order("A")
    plan = approved()
    Truck.objects.update(km_cost=9)
    plan.refresh_from_db()
    # 2 dry at 2 and 1 fresh at 4; 20 km and one home at 2 km, at 1 a km.
    assert (plan.picking_cost, plan.travel_cost, plan.total_cost, plan.lower_bound) == (8, 22, 30, 30)
    assert (plan.status, plan.decided_by) == ("approved", supervisor())
    assert plan.decided_at
    assert status_of("A") == "planned"


def test_a_newer_plan_takes_over_window_by_window():
    order("A")
    first = approved(MONDAY, 2)
    second = approved(TUESDAY, 2)
    first.refresh_from_db()
    assert first.status == "approved"
    assert in_force() == [first.pk] * 2 + [second.pk] * 4

    third = approved(MONDAY, 1)
    first.refresh_from_db()
    assert first.status == "superseded"
    assert in_force() == [third.pk] * 2 + [second.pk] * 4


def test_the_database_allows_one_plan_in_force_per_window():
    approved()
    with pytest.raises(IntegrityError):
        draft().windows.update(in_force=True)


def test_a_rejected_draft_changes_nothing_and_stays_rejected():
    order("A")
    plan = draft()
    approval.reject(plan, by=supervisor())
    with pytest.raises(Conflict, match="it is rejected"):
        approve(plan)
    assert (in_force(), status_of("A"), plan.decided_by) == ([], "new", supervisor())


@pytest.mark.parametrize("boxes", [{"dry": 21}, {"fresh": 10}], ids=["undelivered", "overtime"])
def test_shortages_must_be_accepted(boxes):
    WeeklyWindow.objects.update(fresh_capacity=5)
    order("A", **boxes)
    plan = draft()
    with pytest.raises(Conflict, match="Accept that"):
        approve(plan)
    assert approve(plan, accept_shortages=True).status == "approved"
    assert status_of("A") == ("on_hold" if "dry" in boxes else "planned")


def test_another_approval_outdates_only_drafts_that_share_a_window():
    overlapping, apart = draft(MONDAY, 2), draft(WEDNESDAY, 1)
    other = approved(TUESDAY, 1)
    assert f"Plan {other.pk} was approved" in why_out_of_date(overlapping)
    assert approve(apart).status == "approved"


def test_new_cancelled_and_harmlessly_changed_orders_do_not_block():
    gone, grown, shrunk = order("gone", region="R02"), order("grown"), order("shrunk")
    plan = draft()
    order("new", dry=500)
    cancel_order(gone)
    change_order(grown, {"dry": 5, "notes": "Ring"})
    change_order(shrunk, {"dry": 0})
    approve(plan)
    assert [status_of(each) for each in ("new", "gone", "grown")] == ["new", "cancelled", "planned"]
    assert still_to_pick() == {"grown": (MONDAY, 9, 5)}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"dry": 21}, "carries 21 dry boxes Mon 13 Mar 2090 09:00; its compartment holds 20"),
        ({"frozen": 1}, "frozen boxes of order A are never picked"),
        ({"start": time(11)}, "Order A has moved to Mon 13 Mar 2090 11:00–13:00"),
        ({"date": WEDNESDAY}, "Order A has moved to Wed 15 Mar"),
    ],
)
def test_an_order_change_that_breaks_a_rule_outdates_the_draft(change, cause):
    changed, plan = order("A"), draft()
    change_order(changed, change)
    assert cause in why_out_of_date(plan)


def test_an_order_in_another_region_outdates_the_draft():
    changed, plan = order("A"), draft()
    change_order(changed, {"region": Region.objects.get(code="R02")})
    assert "is due in R02" in why_out_of_date(plan)


def test_a_truck_off_the_road_outdates_the_draft():
    order("A")
    plan = draft()
    TruckException.objects.create(truck=Truck.objects.get(code="T01"), first_day=MONDAY, last_day=MONDAY)
    assert "Truck T01 is off the road" in why_out_of_date(plan)


def test_overtime_that_the_draft_did_not_show_outdates_it():
    order("A", fresh=5)
    plan = draft()
    WindowException.objects.create(date=MONDAY, fresh_capacity=2)
    assert "fresh: picking is now 3 boxes over" in why_out_of_date(plan)


def test_a_draft_whose_trucks_should_have_left_is_out_of_date(time_machine):
    order("A")
    plan = draft()
    for hour, cause in [(10, "T01"), (12, "its orders have not left"), (14, "All of its windows have ended")]:
        time_machine.move_to(at(MONDAY, hour))
        assert cause in why_out_of_date(plan)


def test_a_draft_survives_departures_that_went_as_it_says(time_machine):
    order("A")
    order("B", hour=11)
    first = approved()
    order("C", hour=11, dry=0)
    second = draft()
    time_machine.move_to(at(MONDAY, 11, 5))
    approve(second)
    assert in_force() == [first.pk, second.pk]
    assert [status_of(each) for each in "ABC"] == ["on_the_way", "planned", "planned"]
