"""The optimizer beside exhaustive search on tiny problems, and beside the plain model on small ones."""

from dataclasses import replace

import pytest
from hypothesis import Phase, find, given, settings

from benchmarks.baseline import solve_by_rank
from planning.optimizer.evaluate import evaluate
from planning.optimizer.options import Options
from planning.optimizer.problem import Strategy
from planning.optimizer.synthetic import PAPER_RULES, Shape, generate
from tests.optimizer.builders import MONDAY, TO_PROOF, Solved
from tests.optimizer.exhaustive import Best, best_figures
from tests.optimizer.tiny_problems import seeded, tiny_problems

NOISE = 1e-4
both_strategies = pytest.mark.parametrize("strategy", Strategy)


def figures_of(evaluation):
    shortages = (evaluation.undelivered, evaluation.overtime_boxes)
    return Best(*shortages, *evaluation.band_excess, evaluation.cost.total)._asdict()


def assert_within_gap(solved, best, gap):
    figures = figures_of(solved.figures)
    assert figures == pytest.approx(best | {"cost": solved.cost}, abs=NOISE)
    assert solved.plan.lower_bound is not None
    assert solved.plan.lower_bound - NOISE <= best["cost"] <= solved.cost + NOISE
    assert solved.cost - solved.plan.lower_bound <= gap * solved.cost + NOISE


@both_strategies
@seeded(100)
@given(week=tiny_problems())
def test_with_no_gap_the_plan_is_the_best_there_is(strategy, week):
    assert_within_gap(Solved(week, strategy), best_figures(week, strategy)._asdict(), gap=0)


@both_strategies
@seeded(40)
@given(week=tiny_problems())
def test_a_wide_gap_gives_up_cost_but_never_rank(strategy, week):
    # The premium is measured from the cheapest plan found, which a wide gap leaves open.
    week = replace(week, rules=replace(week.rules, max_leveling_premium=None))
    solved = Solved(week, strategy, replace(TO_PROOF, gap=0.2))
    assert_within_gap(solved, best_figures(week, strategy)._asdict(), gap=0.2)


@both_strategies
@seeded(60)
@given(week=tiny_problems())
def test_a_plan_cut_short_is_valid_and_so_is_its_bound(strategy, week):
    week = replace(week, rules=replace(week.rules, max_leveling_premium=None))
    solved = Solved(week, strategy, should_stop=lambda: True)
    best = best_figures(week, strategy)
    assert solved.figures.undelivered >= best.undelivered
    assert solved.figures.overtime_boxes >= best.overtime
    assert solved.plan.lower_bound is None or solved.plan.lower_bound <= min(best.cost, solved.cost) + NOISE


@both_strategies
@seeded(40)
@given(week=tiny_problems())
def test_the_two_oracles_agree(strategy, week):
    figures = figures_of(evaluate(week, solve_by_rank(week, strategy, TO_PROOF)))
    assert figures == pytest.approx(best_figures(week, strategy)._asdict(), abs=NOISE)


SMALL_SHAPES = {
    "a day": Shape(18, regions=3, trucks=3, rules=replace(PAPER_RULES, max_pay_spread=120)),
    "two days": Shape(8, days=2, regions=2, trucks=3),
    "a narrow pay band": Shape(9, regions=2, trucks=3, rules=replace(PAPER_RULES, max_pay_spread=25)),
}


@both_strategies
@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("shape", SMALL_SHAPES)
def test_small_generated_problems_cost_what_the_plain_model_says(strategy, shape, seed):
    week = generate(SMALL_SHAPES[shape], seed=seed, first_day=MONDAY)
    assert_as_good_as_the_plain_model(week, strategy)


@both_strategies
def test_a_short_generated_day_ranks_as_the_plain_model_says(strategy):
    week = generate(Shape(24, regions=2, trucks=3, rules=PAPER_RULES), seed=3, first_day=MONDAY)
    vans = tuple(replace(truck, capacity=truck.capacity._replace(dry=4)) for truck in week.trucks)
    thin = tuple(replace(w, picking_capacity=w.picking_capacity._replace(dry=10)) for w in week.windows)
    best = assert_as_good_as_the_plain_model(replace(week, trucks=vans, windows=thin), strategy)
    assert best["undelivered"] > 0
    assert best["overtime"] > 0


def assert_as_good_as_the_plain_model(week, strategy):
    reference = solve_by_rank(week, strategy, Options(time_limit=120, gap=0))
    best = figures_of(evaluate(week, reference))
    assert reference.lower_bound == pytest.approx(best["cost"], abs=NOISE)
    assert_within_gap(Solved(week, strategy), best, gap=0)
    return best


def splits_a_region(week):
    trips = solve_by_rank(week, Strategy.MINIMIZATION, TO_PROOF).trips
    return len({(trip.window, trip.region) for trip in trips}) < len(trips)


def leveled(week):
    return best_figures(week, Strategy.LEVELING)


def is_capped(week):
    uncapped = replace(week, rules=replace(week.rules, max_leveling_premium=None))
    return leveled(uncapped).pay_excess < leveled(week).pay_excess


HARD_CASES = {
    "undelivered orders": lambda week: leveled(week).undelivered,
    "overtime": lambda week: leveled(week).overtime,
    "a missed occupancy band": lambda week: leveled(week).dry_excess,
    "a missed pay band": lambda week: leveled(week).pay_excess,
    "a premium that binds": is_capped,
    "a closed window": lambda week: any(0 in window.picking_capacity for window in week.windows),
    "two trucks to one region": splits_a_region,
}


@pytest.mark.parametrize("case", HARD_CASES)
def test_tiny_problems_include(case):
    week = find(tiny_problems(), HARD_CASES[case], settings=settings(seeded(100), phases=[Phase.generate]))
    assert HARD_CASES[case](week)
