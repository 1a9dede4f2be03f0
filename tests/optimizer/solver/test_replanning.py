"""Rules 12 to 15, and availability that is already paid for."""

from dataclasses import replace
from itertools import chain

import pytest
from hypothesis import given

from planning.optimizer.options import Options
from planning.optimizer.pins import ContradictoryPins
from planning.optimizer.problem import UNASSIGNED, Area, Replan, Strategy
from planning.optimizer.solve import solve, warm_up
from planning.optimizer.synthetic import PAPER_WEEK, generate
from tests.optimizer.builders import MONDAY, Solved, order, problem, region, truck, window
from tests.optimizer.fit.replans import approved, pinned, tiny_replans
from tests.optimizer.solver.alternatives import (
    other_loadings,
    other_pickings,
    shortages_and_bands,
    valid_figures,
)
from tests.optimizer.tiny_problems import one_of, seeded

HIRING = Strategy.MINIMIZATION


def calm(week, min_saving=5.0):
    return replace(week, replan=Replan(min_saving))


def test_rule_12_a_second_truck_takes_the_home_stops_over_the_limit():
    orders = [order(name, dry=1) for name in "ABC"] + [order("D", dry=1, mode="collect")]
    best = Solved(problem(truck("T1", km=1), truck("T2", km=2), *orders, max_home_stops=2))
    assert best.cost == pytest.approx(30)


def test_rule_12_is_named_when_it_leaves_an_order_behind():
    best = Solved(problem(order("A", dry=1), order("B", dry=1), max_home_stops=1))
    [left] = best.plan.undelivered
    assert "its limit of 1 home stop," in left.reason


def test_rule_13_a_pin_holds_at_any_cost_and_others_join_its_trip():
    means = window(1, cost=9), window(2, cost=1), truck("T1", km=1), truck("T2", km=5)
    best = Solved(problem(*means, pinned(order("A", "W2", dry=1), "T2", dry="W1"), order("B", "W2", dry=1)))
    assert best.truck_of == {"A": "T2", "B": "T2"}
    assert best.picked_in == {("A", "dry"): "W1", ("B", "dry"): "W2"}


def test_rule_13_pins_that_contradict_each_other_are_refused():
    orders = pinned(order("A", to="R1", dry=1), "T1"), pinned(order("B", to="R2", dry=1), "T1")
    with pytest.raises(ContradictoryPins):
        solve(problem(region("R1"), region("R2"), *orders), Strategy.LEVELING)


def test_rule_14_a_promise_outranks_any_number_of_new_orders():
    new = [order(name, dry=1) for name in "BCD"]
    assert Solved(problem(truck(capacity=3), approved(order("A", dry=3), "T1"), *new)).undelivered == set(
        "BCD"
    )


@pytest.mark.parametrize(("min_saving", "expected"), [(9.99, "T1"), (10, "T2")])
def test_rule_15_a_trip_moves_only_to_save_more_than_the_set_amount(min_saving, expected):
    week = problem(truck("T1", km=1), truck("T2", km=2), approved(order(dry=1), "T2"))
    best = Solved(calm(week, min_saving))
    assert best.truck_of == {"A": expected}
    assert best.plan.lower_bound == pytest.approx(10)


@pytest.mark.parametrize(("min_saving", "expected"), [(3.99, "W2"), (4, "W1")])
def test_rule_15_a_pick_moves_only_to_save_more_than_the_set_amount(min_saving, expected):
    week = problem(window(1, cost=3), window(2, cost=1), approved(order("A", "W2", dry=2), dry="W1"))
    assert Solved(calm(week, min_saving)).picked_in == {("A", "dry"): expected}


def test_rule_15_a_band_is_mended_with_the_fewest_moves():
    orders = [
        approved(order(name, "W2", dry=size), dry="W2")
        for name, size in zip("ABCD", (1, 1, 1, 3), strict=True)
    ]
    best = Solved(
        calm(problem(window(1, capacity=10), window(2, capacity=10), *orders, max_occupancy_spread=0))
    )
    assert (best.figures.band_excess.dry, best.figures.moves) == (0, 1)


@pytest.mark.parametrize(("box_pay", "moves"), [(0.01, 0), (20, 3)])
def test_rule_15_moves_buy_no_negligible_mending(box_pay, moves):
    trucks = truck("T1", box=box_pay, previous=500), truck("T2", box=box_pay)
    orders = [approved(order(name, dry=1), "T1") for name in "ABC"]
    assert Solved(calm(problem(*trucks, *orders, max_pay_spread=100))).figures.moves == moves


def test_hire_that_is_spent_is_free_at_the_margin():
    trucks = truck("T1", km=1, hire=15), replace(truck("T2", km=2, hire=100), hired=True)
    best = Solved(problem(*trucks, order(dry=1)), HIRING)
    assert (best.truck_of, best.cost) == ({"A": "T2"}, pytest.approx(120))
    assert best.plan.lower_bound == pytest.approx(120)


def test_a_window_that_is_staffed_is_free_at_the_margin():
    staffed = replace(window(1, cost=2, availability=50), staffed=(Area.DRY,))
    best = Solved(problem(staffed, window(2, cost=1, availability=5), order("A", "W2", dry=1)), HIRING)
    assert (best.picked_in, best.cost) == ({("A", "dry"): "W1"}, pytest.approx(52))


def test_a_leveling_plan_says_what_it_would_cost_without_the_bands():
    means = window(1, cost=3), window(2, cost=1), truck("T1", km=1, previous=15), truck("T2", km=2)
    orders = order("A", "W2", dry=1), order("B", "W2", dry=1)
    week = problem(*means, *orders, max_occupancy_spread=0, max_pay_spread=5)
    best = Solved(week)
    assert (best.cost, best.plan.cost_without_bands) == pytest.approx((24, 12))
    assert Solved(week, HIRING).plan.cost_without_bands is None


@pytest.mark.parametrize("strategy", Strategy)
@seeded(60)
@given(week=tiny_replans(), min_saving=one_of([0, 3]), is_paid=one_of([False, True]))
def test_no_other_plan_ranks_better(strategy, week, min_saving, is_paid):
    rules = replace(week.rules, max_leveling_premium=None)
    if min_saving:  # Then a small mending is passed over on purpose.
        rules = replace(rules, max_occupancy_spread=1e3, max_pay_spread=1e6)
    trucks = (replace(week.trucks[0], hired=is_paid), *week.trucks[1:])
    windows = (replace(week.windows[0], staffed=(Area.DRY,) * is_paid), *week.windows[1:])
    week = calm(replace(week, rules=rules, trucks=trucks, windows=windows), min_saving)

    def rank(figures):
        burden = round(figures.cost.total + min_saving * figures.moves, 5)
        return *shortages_and_bands(figures), burden, figures.moves

    best = Solved(week, strategy)
    others = list(
        valid_figures(week, chain(other_loadings(week, best.plan), other_pickings(week, best.plan)))
    )
    assert rank(best.figures) == min(map(rank, others))
    as_good = [other for other in others if shortages_and_bands(other) == shortages_and_bands(best.figures)]
    assert best.plan.lower_bound <= min(other.cost.total for other in as_good) + 1e-4


@pytest.fixture(scope="module")
def approved_week():
    """A week in which five orders came in after the rest was planned and approved."""
    warm_up()
    week = generate(PAPER_WEEK, first_day=MONDAY)
    late = {each.id for each in week.orders[::160]}
    earlier = replace(week, orders=tuple(each for each in week.orders if each.id not in late))
    planned = solve(earlier, Strategy.LEVELING).assignments()
    orders = tuple(replace(each, approved=planned.get(each.id, UNASSIGNED)) for each in week.orders)
    return calm(replace(week, orders=orders))


def test_with_nothing_changed_nothing_moves(approved_week):
    unchanged = tuple(each for each in approved_week.orders if each.is_promised)
    assert Solved(replace(approved_week, orders=unchanged), options=Options()).figures.moves == 0


def test_five_new_orders_move_under_three_percent(approved_week):
    best = Solved(approved_week, options=Options())
    assert sum(not each.is_promised for each in approved_week.orders) == 5
    assert best.figures.moves < 0.03 * (len(best.plan.picks) + len(approved_week.orders))
    assert (best.figures.undelivered, best.figures.overtime_boxes) == (0, 0)


def test_with_everything_pinned_the_first_plan_is_proven(approved_week):
    orders = tuple(replace(each, pinned=each.approved) for each in approved_week.orders if each.is_promised)
    best = Solved(replace(approved_week, orders=orders), should_stop=lambda: True)
    assert best.plan.lower_bound == pytest.approx(best.cost)
