import json
import re
from io import StringIO

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from planning.optimizer.files.problem_file import problem_to_json
from tests.optimizer.builders import order, problem, window

pytestmark = pytest.mark.once


@pytest.fixture
def study(tmp_path):
    """No test here may use the database: pytest-django would fail it."""

    def run(name, *flags, orders=None):
        orders = [order("A", "W2", dry=2)] if orders is None else orders
        file, out = tmp_path / "problem.json", StringIO()
        file.write_text(json.dumps(problem_to_json(problem(window(1, cost=1), window(2, cost=3), *orders))))
        call_command("study", name, str(file), *flags, stdout=out)
        return out.getvalue()

    return run


def test_json_has_the_answer_and_each_variants_cost_as_in_a_plan_file(study):
    said = json.loads(study("early-picking", "--json", "--working-days", "100"))
    assert "€400 in a year of 100 working days" in said["answer"]
    free = {"travel": 0, "charges": 0, "handling": 0, "availability": 0}
    assert [(row["label"], row["cost"], row["strategy"]) for row in said["rows"]] == [
        ("As it is", free | {"picking": 2, "total": 2}, "minimization"),
        ("No early picking", free | {"picking": 6, "total": 6}, "minimization"),
    ]


def test_the_strategy_and_the_seed_can_be_chosen(study):
    said = json.loads(study("pickup", "--json", "--strategy", "leveling", "--seed", "7"))
    assert (said["seed"], said["rows"][1]["strategy"], said["rows"][1]["drawn"]) == (
        7,
        "leveling",
        {"to_pickup": ["A"]},
    )


def test_the_docs_give_what_the_papers_day_gives():
    """But for the figures that depend on where within its gap the search for a leveled plan ends."""
    call_command("study_paper", "--gap", "0.005", stdout=(out := StringIO()))
    docs = (settings.BASE_DIR / "docs/paper.md").read_text()
    findings = [re.split(r" {2,}", line) for line in out.getvalue().splitlines()[1:8]]
    assert [row for row in findings if f"| {' | '.join(row)} |" not in docs] == []
    assert len(findings) == 7


def test_as_text_it_has_the_answer_and_the_table(study):
    lines = study("early-picking").splitlines()
    assert lines[0].startswith("Picking dry and frozen early saves €4.00")
    assert lines[4].split()[:4] == ["No", "early", "picking", "€6.00"]


@pytest.mark.parametrize(
    ("arguments", "orders", "cause"),
    [
        (["weather"], None, "invalid choice: 'weather'"),
        (["fleet", "--working-days", "0"], None, "'0' is not a whole number from 1 to 366"),
        (["fleet"], [], "problem.json: orders: there are none"),
        (["fleet"], [order(to="R9", dry=1)], "there is no region"),
    ],
)
def test_bad_input_is_refused_with_its_cause(study, arguments, orders, cause):
    with pytest.raises(CommandError, match=cause):
        study(*arguments, orders=orders)
