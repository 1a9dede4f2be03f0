from dataclasses import replace

import pytest

from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_from_json, plan_to_json
from planning.optimizer.files.reading import BadFile
from tests.optimizer.files.samples import MISSING, PLAN, PROBLEM, changed, plan_file


def test_the_file_holds_the_decisions_and_their_figures():
    assert plan_file() == {
        "format": 1,
        "strategy": "leveling",
        "cost": {
            "picking": 10,
            "travel": 23,
            "charges": 3,
            "handling": 2.5,
            "availability": 0,
            "total": 38.5,
        },
        "lower_bound": 38.25,
        "cost_without_bands": 38.4,
        "picks": [
            {"order": "A", "area": "dry", "window": "W1"},
            {"order": "A", "area": "fresh", "window": "W1"},
            {"order": "B", "area": "frozen", "window": "W2"},
        ],
        "trips": [{"window": "W1", "truck": "T1", "region": "R1", "orders": ["A"]}],
        "undelivered": [{"order": "B", "reason": "No room."}],
        "overtime": [{"window": "W1", "area": "fresh", "boxes": 1}],
        "band_excess": {"dry": 0.35, "frozen": 0, "pay": 3.5},
    }


@pytest.mark.parametrize("bound", [38.25, 0, None])
def test_the_decisions_and_the_bound_survive_the_round_trip(bound):
    plan = replace(PLAN, lower_bound=bound, cost_without_bands=bound)
    assert plan_from_json(plan_to_json(plan, evaluate(PROBLEM, plan))) == plan


def test_the_figures_in_a_file_are_not_trusted():
    assert plan_from_json(plan_file() | {"cost": "free", "overtime": None}) == PLAN


BROKEN = [
    (("format",), "1", "format: must be 1"),
    (("strategy",), "fastest", 'strategy: must be one of leveling, minimization, not "fastest"'),
    (("lower_bound",), "low", "lower_bound: must be a number"),
    (("cost_without_bands",), [], "cost_without_bands: must be a number"),
    (("picks",), MISSING, "picks: is missing"),
    (("picks", 2, "area"), "cold", "picks[2].area: must be one of dry, fresh, frozen"),
    (("trips", 0, "truck"), None, "trips[0].truck: must be a text, not null"),
    (("trips", 0, "orders"), "A", "trips[0].orders: must be a list of texts"),
    (("trips", 0, "orders"), [1], "trips[0].orders: must be a list of texts"),
    (("undelivered", 0, "reason"), "", "undelivered[0].reason: must be a text"),
]


@pytest.mark.parametrize(("path", "value", "message"), BROKEN, ids=[message for *_, message in BROKEN])
def test_a_refusal_names_the_place_and_the_cause(path, value, message):
    with pytest.raises(BadFile) as refusal:
        plan_from_json(changed(plan_file(), path, value))
    assert str(refusal.value).startswith(message)
