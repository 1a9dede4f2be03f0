"""What holds for any problem: tiny ones against exhaustive search, and generated weeks."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given

from planning.optimizer.fit import fit
from planning.optimizer.problem import Boxes, Strategy
from planning.optimizer.shortages import with_approved
from planning.optimizer.synthetic import PAPER_WEEK, Shape, generate
from tests.optimizer.builders import MONDAY
from tests.optimizer.exhaustive import best_figures
from tests.optimizer.fit.replans import Fitted, fewest_shortages, tiny_replans
from tests.optimizer.tiny_problems import one_of, seeded, tiny_problems


@seeded(50)
@given(tiny_problems(), one_of(Strategy))
def test_a_first_plan_has_the_fewest_shortages(week, strategy):
    best, fitted = best_figures(week, strategy), Fitted(week, strategy)
    assert fitted.shortages == (0, best.undelivered, best.overtime)
    assert fitted.plan.lower_bound is None


@seeded(80)
@given(tiny_replans(), one_of(Strategy))
def test_a_replan_has_the_fewest_shortages_and_then_stays_as_it_is(week, strategy):
    fitted = Fitted(week, strategy)
    assert fitted.shortages == fewest_shortages(week)
    assert fit(with_approved(week, fitted.plan), strategy).assignments() == fitted.plan.assignments()


@pytest.fixture(scope="module", params=Strategy)
def in_force(request):
    week = generate(PAPER_WEEK, seed=1, first_day=MONDAY)
    fitted = Fitted(week, request.param)
    return with_approved(week, fitted.plan), fitted


def test_a_week_without_approved_work_has_no_shortage_and_misses_no_band(in_force):
    _, fitted = in_force
    assert (fitted.shortages, tuple(fitted.figures.band_excess)) == ((0, 0, 0), (0, 0, 0))


def test_five_late_orders_move_no_truck_and_only_the_picks_in_their_way(in_force):
    week, before = in_force
    late = tuple(
        replace(o, id=f"Late {o.id}") for o in generate(PAPER_WEEK, seed=1, first_day=MONDAY).orders[::160]
    )
    fitted = Fitted(replace(week, orders=week.orders + late), before.plan.strategy)
    assert (len(late), fitted.shortages) == (5, (0, 0, 0))
    assert before.truck_of.items() <= fitted.truck_of.items()
    # Minimization fills its shifts to the brim, so picks there have to give way.
    assert fitted.moves <= (len(late) if before.plan.strategy is Strategy.MINIMIZATION else 0)


def test_a_breakdown_for_the_week_moves_only_that_trucks_orders(in_force):
    week, before = in_force
    broken = before.plan.trips[0].truck
    trucks = tuple(replace(t, capacity=Boxes()) if t.id == broken else t for t in week.trucks)
    fitted = Fitted(replace(week, trucks=trucks), before.plan.strategy)
    assert (fitted.shortages, fitted.moves) == ((0, 0, 0), list(before.truck_of.values()).count(broken))


@pytest.mark.parametrize("seed", range(3))
def test_regions_that_need_several_trucks_are_all_served(seed):
    day = generate(Shape(orders_per_day=500, trucks=20, trucks_grow=False), seed=seed, first_day=MONDAY)
    assert Fitted(day, Strategy.MINIMIZATION).shortages == (0, 0, 0)


FIT_A_SHORT_DAY = """
import sys
from dataclasses import replace
from datetime import date
from planning.optimizer.fit import fit
from planning.optimizer.problem import Strategy
from planning.optimizer.shortages import explain
from planning.optimizer.synthetic import Shape, generate

day = generate(Shape(orders_per_day=200, trucks=14, trucks_grow=False), first_day=date(2030, 3, 11))
day = replace(day, trucks=day.trucks[:9])
plan = fit(day, Strategy.LEVELING)
assert plan.undelivered and not {"pyomo", "numba", "highspy", "django"} & set(sys.modules)
print(plan, explain(day, plan))
"""


def test_every_process_gives_the_same_answer_and_loads_no_solver():
    root, command = Path(__file__).parents[3], [sys.executable, "-c", FIT_A_SHORT_DAY]
    first, second = (
        subprocess.check_output(command, cwd=root, env=os.environ | {"PYTHONHASHSEED": seed}) for seed in "12"
    )
    assert first == second
