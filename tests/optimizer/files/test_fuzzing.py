"""However a file is damaged, it is refused with BadFile, or what was read can be used."""

import gzip
import json
from contextlib import suppress
from random import Random

import pytest

from planning.optimizer.evaluate import BrokenPlan, evaluate
from planning.optimizer.files.plan_file import plan_from_json, plan_to_json
from planning.optimizer.files.problem_file import problem_from_json, problem_to_json
from planning.optimizer.files.reading import BadFile, parse_json
from tests.optimizer.files.samples import MISSING, PLAN, PROBLEM, changed, paths_in, plan_file, problem_file

ODD_VALUES = [
    *(MISSING, None, True, [], [[]], {}, {"dry": {}}),
    *(0, -1, 0.5, 1e308, 10**400, float("nan"), float("inf")),
    *("", "W2", "a: b", "\ud800", "0001-01-01T00:00+23:00", "9999-12-31T23:59-23:00"),
]


def use_problem(data):
    problem = problem_from_json(data)
    assert problem_from_json(json.loads(saved(problem_to_json(problem)))) == problem
    with suppress(BrokenPlan):
        evaluate(problem, PLAN)


def use_plan(data):
    plan = plan_from_json(data)
    with suppress(BrokenPlan):
        assert plan_from_json(json.loads(saved(plan_to_json(plan, evaluate(PROBLEM, plan))))) == plan


def saved(file):
    return json.dumps(file, ensure_ascii=False, allow_nan=False).encode()


def is_refused(use, data):
    try:
        use(parse_json(data))
    except BadFile:
        return True
    return False


both_files = pytest.mark.parametrize(
    ("sample", "use"), [(problem_file, use_problem), (plan_file, use_plan)], ids=["problem", "plan"]
)


@both_files
@pytest.mark.parametrize(
    "value", ODD_VALUES, ids=lambda value: "missing" if value is MISSING else ascii(value)[:24]
)
def test_an_odd_value_in_any_place(sample, use, value):
    files = (json.dumps(changed(sample(), path, value)).encode() for path in paths_in(sample()))
    assert sum(is_refused(use, data) for data in files) > 0


@both_files
@pytest.mark.parametrize("pack", [bytes, lambda data: gzip.compress(data, mtime=0)], ids=["plain", "gzip"])
def test_damaged_bytes(sample, use, pack):
    random, whole = Random(0), pack(saved(sample()))

    def damaged():
        start = random.randrange(len(whole))
        filler = random.choice([b"", random.randbytes(2), bytes([random.choice(b'019-.e"{}[],:')])])
        return whole[:start] + filler + whole[start + random.choice([0, 1, 1, 9, len(whole)]) :]

    assert not is_refused(use, whole)
    assert sum(is_refused(use, damaged()) for _ in range(500)) > 250
