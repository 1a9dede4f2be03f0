"""docs/files.md says what the code does."""

import json
import re
from pathlib import Path

import pytest

from planning.optimizer.files.plan_file import plan_to_json
from planning.optimizer.files.problem_file import SIZE_LIMITS, problem_from_json
from planning.optimizer.files.reading import MAX_FILE_BYTES, BadFile
from tests.optimizer.builders import Solved
from tests.optimizer.files.samples import changed, paths_in, plan_file, problem_file

PAGE = (Path(__file__).parents[3] / "docs" / "files.md").read_text(encoding="utf-8")


def examples():
    return [json.loads(block) for block in re.findall(r"```json\n(.*?)```", PAGE, re.DOTALL)]


def in_order(file):
    return file | {
        "picks": sorted(file["picks"], key=lambda pick: (pick["order"], pick["area"])),
        "trips": [trip | {"orders": sorted(trip["orders"])} for trip in file["trips"]],
    }


def test_the_example_problem_has_the_example_plan():
    problem, shown = examples()
    best = Solved(problem_from_json(problem))
    written = in_order(plan_to_json(best.plan, best.figures))
    shown["lower_bound"] = pytest.approx(shown["lower_bound"], abs=1e-4)
    assert {field: written[field] for field in shown} == shown


def test_the_example_error_is_the_real_one():
    with pytest.raises(BadFile) as refusal:
        problem_from_json(changed(examples()[0], ("orders", 1, "region"), "Harbor"))
    assert f"\n{refusal.value}\n" in PAGE


@pytest.mark.parametrize("sample", [problem_file, plan_file])
def test_every_field_is_described(sample):
    fields = {path[-1] for path in paths_in(sample()) if "capacity_in" not in path[:-1]}
    assert [field for field in fields if isinstance(field, str) and f"`{field}`" not in PAGE] == []


def test_the_limits_are_the_real_ones():
    assert f"| {MAX_FILE_BYTES // 1_000_000} MB |" in PAGE
    for kind, limit in SIZE_LIMITS.items():
        assert f"| `{kind}` | {limit:,} |" in PAGE
