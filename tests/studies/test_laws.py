"""What must hold between a problem and a looser one. Each is solved exactly, and apart from the other."""

import json
from dataclasses import replace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from planning.optimizer.evaluate import evaluate
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Strategy
from studies.analysis.changes import ANY_ADVANCE, Changes, from_scratch
from studies.analysis.kinds import STUDIES
from studies.analysis.rows import report_json
from studies.analysis.sweep import Sweep, run_to_the_end
from tests.optimizer.builders import order, problem, truck
from tests.optimizer.tiny_problems import seeded, tiny_problems
from tests.studies.steps import Studied, exactly

pytestmark = pytest.mark.once

problems = tiny_problems().map(from_scratch)
strategies = st.sampled_from(Strategy)
NOISE = 1e-5


def planned(week, strategy, **changes):
    outcome, _ = Sweep(week, strategy, 0, [], None).work_out(Changes(**changes), exactly)
    return outcome.figures


def ranks_no_worse(one, other):
    def rank(figures):
        return *figures.shortage, sum(figures.band_excess), figures.cost.total

    differences = [own - theirs for own, theirs in zip(rank(one), rank(other), strict=True)]
    return next((each < 0 for each in differences if abs(each) > NOISE), True)


@seeded(12)
@given(problems, strategies)
def test_allowing_early_picking_never_ranks_worse(week, strategy):
    early, on_time = (planned(week, strategy, advance_hours=hours) for hours in (ANY_ADVANCE, 0))
    assert ranks_no_worse(early, on_time)


@seeded(12)
@given(problems)
def test_an_extra_truck_never_ranks_worse_under_minimization(week):
    assert ranks_no_worse(
        planned(week, Strategy.MINIMIZATION, trucks_added=1), planned(week, Strategy.MINIMIZATION)
    )


@seeded(12)
@given(problems, st.sampled_from([("pay_band", 15, 25), ("occupancy_band_percent", 30, 60)]))
def test_widening_a_band_that_is_met_never_costs_more(week, band):
    name, narrow, wide = band
    before = planned(week, Strategy.LEVELING, **{name: narrow})
    excess = before.band_excess
    assume(not (excess.pay if name == "pay_band" else excess.dry + excess.frozen))
    assert planned(week, Strategy.LEVELING, **{name: wide}).cost.total <= before.cost.total + NOISE


@seeded(10)
@given(problems, strategies)
def test_the_halves_add_up_to_the_whole_problems_optimum(week, strategy):
    whole, halves = evaluate(week, exactly(week, strategy)), planned(week, strategy)
    assert halves.shortage == (whole.undelivered, whole.overtime_boxes)
    assert halves.cost.total == pytest.approx(whole.cost.total, abs=NOISE)
    assert sum(part.cost for part in halves.parts) == pytest.approx(whole.cost.total, abs=NOISE)


@pytest.mark.parametrize("name", STUDIES)
@seeded(2)
@given(problems)
def test_every_study_answers_a_problem_with_shortages_and_closed_windows(name, week):
    report = Studied(name, week).report
    assert json.loads(json.dumps(report_json(report)))["answer"].endswith(".")
    assert all(len(row) == len(exhibit.headings) for exhibit in report.exhibits for row in exhibit.rows)


def test_a_search_that_stops_short_does_not_make_a_larger_fleet_look_dearer():
    week = problem(truck("T1", km=1), truck("T2", km=2), truck("T3", km=3), order(dry=1))

    def careless_with_the_whole_fleet(half, strategy) -> Plan:
        if len(half.trucks) < 3:
            return exactly(half, strategy)
        return replace(exactly(replace(half, trucks=half.trucks[2:]), strategy), lower_bound=5.0)

    variants = STUDIES["fleet"].variants
    done = run_to_the_end(
        lambda: variants(week, None), week, Strategy.MINIMIZATION, 0, careless_with_the_whole_fleet
    )
    base, plan = done[0]
    assert (base.figures.cost.total, base.figures.lower_bound) == (10, 5)
    assert [trip.truck for trip in plan.trips] == ["T1"]


def test_a_half_that_a_variant_leaves_alone_is_not_searched_again():
    week, searched = problem(*(order(name, dry=1) for name in "ABCDE")), []

    def counting(half, strategy):
        searched.append("transport" if half.trucks else "picking")
        return exactly(half, strategy)

    run_to_the_end(lambda: STUDIES["pickup"].variants(week, None), week, Strategy.MINIMIZATION, 0, counting)
    assert searched == ["picking", "transport", "transport", "transport"]
