"""What a caller of solve() relies on besides the rules."""

from dataclasses import replace

import pytest

from planning.optimizer.options import Options, Phase, relative_gap
from planning.optimizer.problem import Area, Boxes, FixedPick, Region, Strategy, Truck
from planning.optimizer.synthetic import PAPER_WEEK, Shape, generate
from tests.optimizer.builders import MONDAY, TO_PROOF, Solved, order, problem, window

FOR_HOURS = Options(time_limit=10_000, gap=0)
pytestmark = pytest.mark.parametrize("strategy", Strategy)


@pytest.fixture(scope="module")
def busy_day():
    """Far too hard to solve to proof."""
    return generate(Shape(700, trucks=30, trucks_grow=False), first_day=MONDAY)


@pytest.fixture(scope="module")
def quiet_day():
    return generate(Shape(12, regions=2, trucks=3), first_day=MONDAY)


@pytest.mark.parametrize("missing", [(), ("trucks",), ("windows",), ("windows", "regions", "trucks")])
def test_without_orders_the_plan_is_empty(strategy, missing):
    week = replace(problem(), **dict.fromkeys(missing, ()))
    plan = Solved(week, strategy).plan
    assert (plan.picks, plan.trips, plan.undelivered, plan.lower_bound) == ((), (), (), 0)


def test_prices_may_be_whole_numbers(strategy):
    shift = replace(window(), picking_cost=dict.fromkeys(Area, 2), availability_cost=0)
    week = problem(shift, Region("R1", 10, 2, 1), Truck("T1", Boxes(dry=5), 1, 1, 3, 1, 0, 0), order(dry=1))
    assert Solved(week, strategy).cost == pytest.approx(2 + 12 + 3 + 1)


def test_fixed_picks_alone_are_priced_and_bounded(strategy):
    best = Solved(problem(window(cost=2), fixed_picks=[FixedPick("Z", Area.DRY, "W1", 3)]), strategy)
    assert (best.cost, best.plan.lower_bound) == pytest.approx((6, 6))


def test_without_trucks_every_order_is_picked_and_undelivered(strategy):
    week = replace(problem(window(cost=1), order("A", dry=1), order("B", fresh=2)), trucks=())
    best = Solved(week, strategy)
    assert best.undelivered == {"A", "B"}
    assert (best.cost, best.plan.lower_bound) == pytest.approx((3, 3))


def test_stopped_at_once_there_is_still_a_whole_plan(strategy, busy_day):
    best = Solved(busy_day, strategy, FOR_HOURS, should_stop=lambda: True)
    assert len(best.truck_of) == 700


@pytest.mark.parametrize("seconds", [1e-6, 0.1])
def test_a_tiny_limit_still_gives_a_whole_plan(strategy, busy_day, seconds):
    assert len(Solved(busy_day, strategy, Options(time_limit=seconds, gap=0)).truck_of) == 700


def test_a_run_can_be_stopped_once_it_has_reported_a_cost(strategy, busy_day):
    reports = []
    best = Solved(
        busy_day,
        strategy,
        FOR_HOURS,
        on_progress=reports.append,
        should_stop=lambda: any(report.cost for report in reports),
    )
    assert len(best.truck_of) == 700


def test_a_run_ends_when_it_reaches_the_gap(strategy):
    best = Solved(generate(PAPER_WEEK, first_day=MONDAY), strategy, Options(time_limit=120, gap=0.05))
    assert relative_gap(best.cost, best.plan.lower_bound) <= 0.05
    assert (best.figures.undelivered, best.figures.overtime_boxes) == (0, 0)
    assert best.figures.band_excess == (0, 0, 0)


def test_progress_goes_through_the_phases_and_ends_at_the_plans_cost(strategy, quiet_day):
    reports = []
    best = Solved(quiet_day, strategy, on_progress=reports.append)
    phases = [report.phase for report in reports]
    assert phases == sorted(phases, key=list(Phase).index)
    assert (phases[0], phases[-1]) == (Phase.FIRST_PLAN, Phase.FINISHING)
    assert reports[-1].cost == pytest.approx(best.cost)
    for report in reports:
        assert report.lower_bound is None or report.lower_bound <= report.cost + 1e-6


def test_solved_to_proof_the_same_seed_gives_the_same_plan(strategy, quiet_day):
    first, second = (Solved(quiet_day, strategy, replace(TO_PROOF, seed=7)) for _ in range(2))
    assert first.plan.lower_bound == pytest.approx(first.cost)
    assert replace(first.plan, lower_bound=None) == replace(second.plan, lower_bound=None)
