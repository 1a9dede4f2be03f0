from dataclasses import replace
from datetime import datetime

import pytest

from planning.optimizer.evaluate import evaluate
from planning.optimizer.options import relative_gap
from planning.optimizer.plan import Undelivered
from planning.optimizer.problem import Area, FixedPick, OccupancyScope, Strategy
from tests.optimizer.builders import order, pick, plan, problem, region, trip, truck, window

WEEK = problem(
    window(1, cost=(1, 2, 3), availability=5),
    window(2, capacity=(9, 1, 9), cost=(4, 5, 6), availability=7),
    region(km=20, radius=2, wiggle=1.5),
    truck("T1", km=2, home=3, pickup=1, box=0.5, hire=40, previous=100),
    truck("T2", hire=1000),
    order("A", "W1", dry=2, frozen=1),
    order("B", "W2", dry=1, fresh=3, mode="collect"),
    order("C", "W2", frozen=2, mode="drive"),
    order("D", "W2", dry=4),
    max_pay_spread=200,
)
PLAN = plan(
    pick("A", "dry", "W1"),
    pick("A", "frozen", "W1"),
    pick("B", "dry", "W1"),
    pick("B", "fresh", "W2"),
    pick("C", "frozen", "W2"),
    pick("D", "dry", "W1"),
    trip("A", at="W1"),
    trip("B", "C", at="W2"),
    Undelivered("D", "No room."),
)


def test_each_cost_of_a_leveled_plan():
    cost = evaluate(WEEK, PLAN).cost
    assert cost.picking == 7 * 1 + 1 * 3 + 3 * 5 + 2 * 6
    assert cost.travel == 2 * (20 + 2 * 1.5) + 2 * 20
    assert cost.charges == 3 + 1 + 1
    assert cost.handling == 9 * 0.5
    assert cost.availability == 0
    assert cost.total == 37 + 86 + 5 + 4.5


def test_minimization_pays_each_staffed_area_and_each_used_truck_and_has_no_bands():
    figures = evaluate(WEEK, replace(PLAN, strategy=Strategy.MINIMIZATION))
    assert figures.cost.availability == 2 * 5 + 2 * 7 + 40
    narrow = replace(WEEK, rules=replace(WEEK.rules, max_pay_spread=0, max_occupancy_spread=0))
    assert evaluate(narrow, replace(PLAN, strategy=Strategy.MINIMIZATION)).band_excess == (0, 0, 0)
    assert all(evaluate(narrow, PLAN).band_excess)


def test_shortages_are_counted():
    figures = evaluate(WEEK, PLAN)
    assert (figures.undelivered, figures.overtime_boxes) == (1, 2)
    assert figures.overtime == {("W2", "fresh"): 2}


def test_pay_is_given_by_trip_and_by_truck_without_previous_pay():
    figures = evaluate(WEEK, PLAN)
    assert [figures.trip_pay[each] for each in PLAN.trips] == [(46, 3, 1.5), (40, 2, 3)]
    assert figures.truck_pay == {"T1": 95.5}


def test_picked_boxes_leave_out_finished_work_and_take_in_fixed_picks():
    week = problem(
        window(capacity=4, cost=1, availability=10),
        truck(box=1),
        order(dry=5, picked=(3, 0, 0)),
        fixed_picks=[FixedPick("Y", Area.DRY, "W1", 3), FixedPick("Z", Area.FROZEN, "W1", 1)],
    )
    for _ in range(2):  # The problem caches its fixed boxes, which pricing must not change.
        figures = evaluate(week, plan(pick(), trip("A"), strategy=Strategy.MINIMIZATION))
        assert figures.picked == {("W1", "dry"): 5, ("W1", "frozen"): 1}
    assert figures.overtime == {("W1", "dry"): 1}
    assert figures.cost == (6, 0, 0, 5, 20)


def band_excess(area, *loads, **rules):
    """Of windows that each pick so many boxes."""
    fixed = [FixedPick("Z", area, each.id, boxes) for each, boxes in loads if boxes]
    week = problem(*(each for each, _ in loads), fixed_picks=fixed, max_occupancy_spread=0.3, **rules)
    return evaluate(week, plan()).band_excess


@pytest.mark.parametrize(
    ("area", "excess"), [(Area.DRY, (0.4, 0, 0)), (Area.FRESH, (0, 0, 0)), (Area.FROZEN, (0, 0.4, 0))]
)
def test_occupancy_is_leveled_for_dry_and_frozen(area, excess):
    loads = (window(1, capacity=10), 9), (window(2, capacity=20), 4)
    assert band_excess(area, *loads) == pytest.approx(excess)


def test_a_spread_exactly_at_the_limit_has_no_excess_from_rounding():
    assert band_excess(Area.DRY, (window(1), 80), (window(2), 50)).dry == 0


def test_an_idle_window_counts_and_a_closed_one_does_not():
    assert band_excess(Area.DRY, (window(1), 50), (window(2), 0)).dry == pytest.approx(0.2)
    assert band_excess(Area.DRY, (window(1), 50), (window(2, capacity=0), 5)).dry == 0


@pytest.mark.parametrize(("scope", "excess"), [(OccupancyScope.HORIZON, 0.6), (OccupancyScope.DAY, 0.3)])
def test_daily_excesses_add_up(scope, excess):
    loads = (window(1), 90), (window(2), 50), (window(1, day=1), 50), (window(2, day=1), 0)
    assert band_excess(Area.DRY, *loads, occupancy_scope=scope).dry == pytest.approx(excess)


def test_a_day_is_the_warehouses_local_date():
    evening = replace(window(1), start=datetime.fromisoformat("2030-03-11T22:00+01:00"))
    night = replace(window(2), start=datetime.fromisoformat("2030-03-12T00:30+01:00"))
    assert band_excess(Area.DRY, (evening, 90), (night, 0), occupancy_scope=OccupancyScope.DAY).dry == 0


@pytest.mark.parametrize(("room", "excess"), [({}, 25), ({"W1": 0}, 25), ({"W1": 0, "W2": 0}, 0)])
def test_the_pay_band_covers_previous_pay_and_every_truck_that_is_ever_on_the_road(room, excess):
    trucks = truck("T1", km=1, previous=40), truck("T2", previous=5, room=room)
    week = problem(window(1), window(2), *trucks, order(dry=1), max_pay_spread=20)
    assert evaluate(week, plan(pick(), trip("A"))).band_excess.pay == excess


@pytest.mark.parametrize(("cost", "bound", "gap"), [(200, 150, 0.25), (200, 200.001, 0), (0, 0, 0)])
def test_the_gap_is_a_share_of_the_cost(cost, bound, gap):
    assert relative_gap(cost, bound) == gap
