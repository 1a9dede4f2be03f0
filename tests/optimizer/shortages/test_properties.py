"""Every shortage is told once, and every remedy works. `Explained` checks the latter."""

from dataclasses import replace

import pytest
from hypothesis import given

from planning.optimizer.problem import Boxes, Strategy
from planning.optimizer.shortages import explain, trials
from planning.optimizer.synthetic import Shape, generate
from tests.optimizer.builders import MONDAY
from tests.optimizer.fit.replans import Fitted, tiny_replans
from tests.optimizer.shortages.checks import Explained
from tests.optimizer.tiny_problems import one_of, seeded


def assert_all_are_told(shortages, fitted):
    undelivered = [order for each in shortages if each.kind == "undelivered" for order in each.orders]
    overtime = [(each.window, each.area) for each in shortages if each.kind == "overtime"]
    assert sorted(undelivered) == sorted(fitted.undelivered)
    assert sorted(overtime) == sorted(fitted.figures.overtime)
    assert any(each.kind == "band" for each in shortages) == any(fitted.figures.band_excess)


@seeded(60)
@given(tiny_replans(), one_of(Strategy))
def test_any_tiny_plan(week, strategy):
    explained = Explained(week, strategy)
    assert_all_are_told(explained.shortages, explained.before)
    assert all(each.remedies for each in explained.shortages if each.kind == "undelivered")


def bad_days(seed):
    """Trucks in the workshop, a thin and a closed shift, and an oversized order."""
    week = generate(Shape(days=3), seed=seed, first_day=MONDAY)
    workshop = {"D1W3": Boxes(), "D2W2": Boxes(), "D3W6": Boxes()}
    capacity = {"D1W1": Boxes(40, 60, 60), "D2W5": Boxes(80, 12, 40), "D3W1": Boxes(80, 0, 0)}
    return replace(
        week,
        trucks=tuple(replace(t, capacity_in=workshop) if t.id < "T07" else t for t in week.trucks),
        windows=tuple(
            replace(w, picking_capacity=capacity.get(w.id, w.picking_capacity)) for w in week.windows
        ),
        orders=(*week.orders[:-60], replace(week.orders[-60], boxes=Boxes(45, 1, 1)), *week.orders[-59:]),
    )


@pytest.mark.parametrize(("seed", "strategy"), [(0, Strategy.MINIMIZATION), (1, Strategy.LEVELING)])
def test_remedies_tried_on_parts_work_on_the_whole_and_together(seed, strategy):
    week = bad_days(seed)
    explained = Explained(week, strategy)
    assert not trials.Trials(week, explained.before.plan).are_whole
    assert_all_are_told(explained.shortages, explained.before)
    assert explained.after_all_first_remedies().shortages == (0, 0, 0)


def test_past_the_bound_there_are_causes_without_remedies(monkeypatch):
    monkeypatch.setattr(trials, "_ALL_STEPS", 8_000)
    week = bad_days(0)
    fitted = Fitted(week, Strategy.MINIMIZATION)
    shortages = explain(week, fitted.plan)
    assert_all_are_told(shortages, fitted)
    undelivered = [each for each in shortages if each.kind == "undelivered"]
    assert all(each.cause for each in undelivered)
    assert {bool(each.remedies) for each in undelivered} == {True, False}
