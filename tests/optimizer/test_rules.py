"""Each rule of docs/model.md, solved by the real optimizer on a case small enough to check on paper."""

from dataclasses import replace

import pytest

from planning.optimizer.problem import Area, FixedPick, OccupancyScope, Strategy
from tests.optimizer.builders import Solved, order, problem, region, truck, window


@pytest.fixture(params=Strategy)
def solved(request):
    """For the rules that both strategies share."""
    return lambda *parts, **rules: Solved(problem(*parts, **rules), request.param)


def test_rule_1_an_orders_boxes_of_one_area_are_not_split(solved):
    best = solved(window(1, capacity=2, cost=1), window(2, cost=5), order("A", "W2", dry=3, frozen=2))
    assert best.picked_in == {("A", "dry"): "W2", ("A", "frozen"): "W1"}
    assert best.cost == pytest.approx(3 * 5 + 2 * 1)


def test_rule_2_fresh_is_picked_in_the_delivery_window_even_in_overtime(solved):
    best = solved(window(1, cost=1), window(2, capacity=1, cost=5), order("A", "W2", fresh=3))
    assert best.picked_in == {("A", "fresh"): "W2"}
    assert best.figures.overtime == {("W2", "fresh"): 2}


@pytest.mark.parametrize("area", ["dry", "frozen"])
@pytest.mark.parametrize(("hours", "expected"), [(None, "W1"), (4, "W1"), (3.9, "W2"), (2, "W2"), (0, "W3")])
def test_rule_3_picking_may_be_early_within_the_limit_but_never_late(solved, area, hours, expected):
    windows = [window(1, cost=1), window(2, cost=2), window(3, cost=3), window(4, cost=0)]
    best = solved(*windows, order("A", "W3", **{area: 1}), max_advance_hours=hours)
    assert best.picked_in == {("A", area): expected}


def test_rule_4_the_cheap_window_is_filled_to_the_box(solved):
    orders = [order(name, "W2", dry=boxes) for name, boxes in zip("ABC", (4, 3, 3), strict=True)]
    best = solved(window(1, capacity=6, cost=1), window(2, cost=2), *orders)
    assert best.picked_in == {("A", "dry"): "W2", ("B", "dry"): "W1", ("C", "dry"): "W1"}
    assert best.cost == pytest.approx(6 * 1 + 4 * 2)


def test_rule_4_overtime_is_counted_and_costs_the_usual_rate(solved):
    best = solved(window(capacity=3, cost=2), order(dry=5))
    assert best.figures.overtime == {("W1", "dry"): 2}
    assert best.cost == pytest.approx(10)


def test_rule_4_overflow_stays_out_of_a_closed_window(solved):
    best = solved(window(1, capacity=1, cost=9), window(2, capacity=0), order("A", "W2", dry=3))
    assert best.picked_in == {("A", "dry"): "W1"}


def test_rule_4_with_no_open_window_the_delivery_window_picks(solved):
    best = solved(window(1, capacity=0), window(2, capacity=0, cost=9), window(3), order("A", "W2", dry=3))
    assert best.figures.overtime == {("W2", "dry"): 3}


def test_rule_5_an_order_too_big_for_any_one_truck_is_undelivered_but_picked(solved):
    best = solved(truck("T1", capacity=3), truck("T2", capacity=3), order("A", dry=4), order("B", dry=1))
    assert best.undelivered == {"A"}
    assert best.picked_in["A", "dry"] == "W1"
    assert "dry" in best.plan.undelivered[0].reason


def test_rule_5_an_order_does_not_leave_in_another_window(solved):
    best = solved(window(1), window(2), window(3), truck(room={"W2": 0}), order("A", "W2", dry=1))
    assert best.undelivered == {"A"}


def test_rule_6_a_truck_serves_one_region_in_a_window(solved):
    orders = [order("A", to="R1", dry=5), order("B", to="R2", dry=1), order("C", to="R2", dry=1)]
    assert solved(region("R1"), region("R2"), *orders).undelivered == {"A"}


def test_rule_6_a_truck_goes_out_again_in_the_next_window(solved):
    orders = [order("A", "W1", "R1", dry=1), order("B", "W2", "R2", dry=1)]
    best = solved(window(1), window(2), region("R1", km=10), region("R2", km=7), truck(km=1), *orders)
    assert best.truck_of == {"A": "T1", "B": "T1"}
    assert best.cost == pytest.approx(17)


def test_rule_6_several_trucks_share_a_region(solved):
    """Only 3 + 2 + 2 on each truck fits; largest first would strand an order."""
    orders = [order(name, dry=boxes) for name, boxes in zip("ABCDEF", (3, 3, 2, 2, 2, 2), strict=True)]
    best = solved(truck("T1", capacity=7), truck("T2", capacity=7), *orders)
    assert not best.undelivered
    assert best.truck_of["A"] != best.truck_of["B"]


def test_rule_6_no_truck_drives_empty_to_reach_the_pay_band():
    best = Solved(problem(truck("T1", km=1), truck("T2", km=1), order(dry=1), max_pay_spread=0))
    assert len(best.plan.trips) == 1
    assert best.figures.band_excess.pay == pytest.approx(10)


@pytest.mark.parametrize(("area", "small"), [("dry", (1, 9, 9)), ("fresh", (9, 1, 9)), ("frozen", (9, 9, 1))])
def test_rule_7_each_compartment_has_its_own_capacity(solved, area, small):
    best = solved(truck("T1", capacity=small, km=1), truck("T2", capacity=2, km=2), order(**{area: 2}))
    assert best.truck_of == {"A": "T2"}


def test_rule_7_capacity_may_differ_by_window(solved):
    trucks = [truck("T1", capacity=1, km=1, room={"W2": 2, "W3": 0}), truck("T2", km=2)]
    orders = [order("A", "W1", dry=2), order("B", "W2", dry=2), order("C", "W3", dry=1)]
    best = solved(window(1), window(2), window(3), *trucks, *orders)
    assert best.truck_of == {"A": "T2", "B": "T1", "C": "T2"}


def test_rule_8_pay_is_travel_charges_and_handling(solved):
    best = solved(
        region(km=20, radius=2, wiggle=1.5),
        truck(km=2, home=3, pickup=1, box=0.5),
        order("A", dry=2, fresh=1),
        order("B", frozen=1, mode="collect"),
        order("C", dry=2, mode="drive"),
    )
    assert best.figures.cost == pytest.approx((0, 2 * (20 + 2 * 1.5), 3 + 1 + 1, 0.5 * 6, 0))


def test_rule_8_a_second_truck_goes_when_its_tariff_pays_for_the_trip(solved):
    trucks = [truck("T1", km=1, home=1, pickup=20), truck("T2", km=1, home=20, pickup=1)]
    best = solved(*trucks, order("A", dry=1), order("B", dry=1, mode="collect"))
    assert best.truck_of == {"A": "T1", "B": "T2"}
    assert best.cost == pytest.approx(2 * (10 + 1))


@pytest.mark.parametrize("area", ["dry", "frozen"])
def test_rule_9_occupancy_is_leveled_against_each_windows_capacity(area):
    """Five early and three late is 50% and 15%; four and four is 40% and 20%."""
    orders = [order(name, "W2", **{area: 1}) for name in "ABCDEFGH"]
    windows = [window(1, capacity=10, cost=1), window(2, capacity=20, cost=2)]
    best = Solved(problem(*windows, *orders, max_occupancy_spread=0.3))
    assert best.figures.picked == {("W1", area): 4, ("W2", area): 4}


@pytest.mark.parametrize(("scope", "cost"), [(OccupancyScope.HORIZON, 5 + 10), (OccupancyScope.DAY, 10)])
def test_rule_9_the_scope_says_which_windows_are_compared(scope, cost):
    windows = [window(1, capacity=10, cost=2), window(1, day=1, capacity=10, cost=1)]
    orders = [order("A", "W11", dry=5), order("B", "W11", dry=5)]
    best = Solved(problem(*windows, *orders, max_occupancy_spread=0.3, occupancy_scope=scope))
    assert best.cost == pytest.approx(cost)


def test_rule_9_a_band_out_of_reach_is_missed_by_the_least():
    windows = [window(1, capacity=10, cost=1), window(2, capacity=10, cost=2), window(3, capacity=0)]
    orders = [order("A", "W1", dry=8), order("B", "W2", dry=1)]
    best = Solved(problem(*windows, *orders, max_occupancy_spread=0.3))
    assert best.figures.band_excess == pytest.approx((0.8 - 0.1 - 0.3, 0, 0))


def two_trips(*trucks, **rules):
    """Each is 10 km. T1 drives both for 20; sharing them with T2 costs 10 + 15."""
    orders = [order("A", "W1", dry=1), order("B", "W2", dry=1)]
    return problem(window(1), window(2), truck("T1", km=1), truck("T2", km=1.5), *trucks, *orders, **rules)


@pytest.mark.parametrize(("spread", "cost", "excess"), [(20, 20, 0), (19, 25, 0), (5, 25, 0), (2, 25, 3)])
def test_rule_10_pay_is_leveled_as_far_as_it_can_be(spread, cost, excess):
    best = Solved(two_trips(max_pay_spread=spread))
    assert (best.cost, best.figures.band_excess.pay) == pytest.approx((cost, excess))


def test_rule_10_previous_pay_counts():
    trucks = [truck("T1", km=1, previous=15), truck("T2", km=2)]
    assert Solved(problem(*trucks, order(dry=1), max_pay_spread=10)).truck_of == {"A": "T2"}


def test_rule_10_a_truck_in_the_workshop_is_left_out():
    best = Solved(two_trips(truck("T3", room={"W1": 0, "W2": 0}), max_pay_spread=5))
    assert (best.cost, best.figures.band_excess.pay) == pytest.approx((25, 0))


def test_rule_10_a_region_is_split_to_lift_a_truck_into_the_band():
    trucks = [truck("T1", km=1), truck("T2", km=1)]
    best = Solved(problem(*trucks, order("A", dry=1), order("B", dry=1), max_pay_spread=5))
    assert (best.cost, best.figures.band_excess.pay) == pytest.approx((20, 0))


@pytest.mark.parametrize(("premium", "cost", "excess"), [(0, 20, 15), (0.24, 20, 15), (0.25, 25, 0)])
def test_rule_10_the_premium_caps_what_leveling_may_cost(premium, cost, excess):
    best = Solved(two_trips(max_pay_spread=5, max_leveling_premium=premium))
    assert (best.cost, best.figures.band_excess.pay) == pytest.approx((cost, excess))


def test_rule_10_the_premium_is_a_share_of_transport_alone():
    week = two_trips(max_pay_spread=5, max_leveling_premium=0.1)
    best = Solved(replace(week, windows=(window(1, cost=500), window(2, cost=500))))
    assert best.figures.cost.travel == pytest.approx(20)


@pytest.mark.parametrize(("availability", "cost"), [(0.5, 2 + 1 + 2 * 0.5), (3, 2 + 2 + 3)])
def test_rule_11_a_window_is_staffed_only_if_that_pays(availability, cost):
    windows = [window(1, cost=2, availability=availability), window(2, cost=1, availability=availability)]
    week = problem(*windows, order("A", "W1", dry=1), order("B", "W2", dry=1))
    assert Solved(week, Strategy.MINIMIZATION).cost == pytest.approx(cost)


def test_rule_11_a_truck_is_hired_once_for_all_its_trips():
    """T1 is dearer for one trip, 10 + 15 against 20, and cheaper for two."""
    trucks = [truck("T1", km=1, hire=15), truck("T2", km=2)]
    week = problem(window(1), window(2), *trucks, order("A", "W1", dry=1), order("B", "W2", dry=1))
    assert Solved(week, Strategy.MINIMIZATION).cost == pytest.approx(2 * 10 + 15)


def test_rule_11_minimization_has_no_bands():
    best = Solved(two_trips(max_pay_spread=0, max_occupancy_spread=0), Strategy.MINIMIZATION)
    assert best.cost == pytest.approx(20)


def test_rule_11_leveling_pays_no_availability():
    week = problem(window(availability=9), truck("T1", km=1, hire=99), truck("T2", km=2), order(dry=1))
    assert Solved(week).cost == pytest.approx(10)


def test_boxes_already_picked_need_no_picker_but_still_travel(solved):
    trucks = [truck("T1", capacity=4, km=1), truck("T2", km=2)]
    best = solved(window(capacity=1, cost=3), *trucks, order(dry=5, frozen=2, picked=(4, 0, 2)))
    assert best.picked_in == {("A", "dry"): "W1"}
    assert best.truck_of == {"A": "T2"}
    assert (best.cost, best.figures.overtime_boxes) == pytest.approx((3 + 20, 0))


def test_a_fixed_pick_takes_capacity_and_is_paid_for(solved):
    windows = [window(1, capacity=5, cost=1), window(2, cost=2)]
    best = solved(*windows, order("A", "W2", dry=2), fixed_picks=[FixedPick("Z", Area.DRY, "W1", 4)])
    assert best.picked_in == {("A", "dry"): "W2"}
    assert best.cost == pytest.approx(4 * 1 + 2 * 2)


def test_a_fixed_pick_has_already_staffed_its_window():
    windows = [window(1, cost=2, availability=5), window(2, cost=1, availability=5)]
    week = problem(*windows, order("A", "W2", dry=1), fixed_picks=[FixedPick("Z", Area.DRY, "W1", 1)])
    assert Solved(week, Strategy.MINIMIZATION).cost == pytest.approx(2 * 2 + 5)
