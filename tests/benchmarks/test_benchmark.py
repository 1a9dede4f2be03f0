"""That the benchmark runs and reports truly. How fast anything is, it is the benchmark's to say."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from benchmarks import database, late_orders, scaling
from benchmarks.baseline import solve_as_in_the_paper
from benchmarks.comparison import verdict
from benchmarks.measure import Figures
from benchmarks.processes import ROOT, JobFailed, run_module
from benchmarks.settings import Settings
from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.problem_file import problem_from_json, problem_to_json
from planning.optimizer.options import Options
from planning.optimizer.problem import Area, Assignment, Strategy
from planning.optimizer.synthetic import Shape, generate
from tests.optimizer.builders import MONDAY, order, problem, truck, window


def benchmark(*arguments):
    command = [sys.executable, "-m", "benchmarks", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)


def rows_of(output):
    lines = [line for line in output.splitlines() if line.startswith("|")]
    head, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    return [dict(zip(head, row, strict=True)) for row in rows]


def test_a_problem_file_is_solved_by_both_and_raced(tmp_path):
    short = problem(truck(capacity=3, km=1), order("A", dry=1), order("B", dry=4))
    (tmp_path / "short.json").write_text(json.dumps(problem_to_json(short)))
    done = benchmark(tmp_path / "short.json", "--strategy", "leveling", "--out", tmp_path / "plans")
    assert done.returncode == 0, done.stderr
    baseline, ours, ratio, race, _ = rows = rows_of(done.stdout)
    assert [row["solver"] for row in rows] == ["baseline", "crateplan", "ratio", "race", "ratio"]
    for row in (baseline, ours, race):
        assert (row["cost"], row["remarks"]) == ("10.00", "undelivered 1")
        plan = json.loads((tmp_path / "plans" / f"short.leveling.{row['solver']}.json").read_text())
        assert plan["cost"]["total"] == 10
    assert (ratio["cost"], ratio["remarks"]) == ("1.00000×", "equal to the baseline")


def test_a_generated_case_can_be_kept_and_the_baseline_skipped(tmp_path):
    limits = ("--strategy", "minimization", "--time-limit", 0.1, "--no-baseline")
    done = benchmark("day-111", *limits, "--seed", 3, "--out", tmp_path)
    assert [(row["problem"], row["solver"]) for row in rows_of(done.stdout)] == [("day-111", "crateplan")]
    assert len(json.loads((tmp_path / "day-111.seed-3.json").read_text())["orders"]) == 111


def test_a_broken_file_is_named_before_anything_is_measured(tmp_path):
    (tmp_path / "broken.json").write_text("{}")
    done = benchmark("day-111", tmp_path / "broken.json")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == f"{tmp_path / 'broken.json'}: format: is missing\n"


def test_growth_is_given_as_ratios(tmp_path, capsys):
    scaling.run(Settings((), (Strategy.LEVELING,), tmp_path, 0, None, None, None), ("day-111", "week-777"))
    assert [row["orders"] for row in rows_of(capsys.readouterr().out)] == ["111", "777", "7.00×"]


def test_late_orders_are_fitted_into_the_approved_plan(tmp_path, capsys):
    late_orders.run(Settings((), (Strategy.LEVELING,), tmp_path, 0, 0.1, None, None), "day-111")
    assert [row["job"] for row in rows_of(capsys.readouterr().out)] == ["plan afresh", "fit", "ratio"]
    late = problem_from_json(json.loads((tmp_path / "day-111.seed-0.late-leveling.json").read_text()))
    assert late.replan.fit_only
    assert [each.is_promised for each in late.orders] == [True] * 111 + [False] * 5


def test_the_database_steps_are_given_as_ratios(tmp_path, capsys):
    database.run(
        Settings((), (), tmp_path, 0, None, None, None), ("day-111", "week-777"), "day-111", repeats=3
    )
    growth, slots = map(rows_of, capsys.readouterr().out.split("## ")[1:])
    assert [row["orders"] for row in growth] == ["111", "777", "7.00×"]
    assert [row["orders are"] for row in slots] == ["not planned", "approved"]


def test_memory_takes_in_the_childrens(tmp_path, monkeypatch):
    hog = "import time; held = b'x' * 100_000_000; time.sleep(0.5)"
    job = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {hog!r}]); print('[1]')"
    (tmp_path / "job.py").write_text(job)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    report, peak_bytes = run_module("job")
    assert report == [1]
    assert peak_bytes > 100_000_000


def test_a_job_that_fails_is_not_taken_for_a_result():
    with pytest.raises(JobFailed, match="ended with status 1"):
        run_module("benchmarks.solve_once", "too", "few")


def test_a_baseline_without_time_has_no_plan():
    day = generate(Shape(), first_day=MONDAY)
    assert solve_as_in_the_paper(day, Strategy.LEVELING, Options(time_limit=1e-6)) is None


def test_the_baseline_meets_the_pay_band_at_any_premium_as_the_paper_does():
    orders = order("A", dry=1), order("B", dry=1)
    day = problem(truck("T1", km=1), truck("T2", km=1), *orders, max_pay_spread=0, max_leveling_premium=0)
    assert evaluate(day, solve_as_in_the_paper(day, Strategy.LEVELING, Options())).cost.total == 20


def test_the_baseline_keeps_pins_and_the_stop_limit_and_counts_spent_hire():
    """A pays 5 for its pinned pick and 20 for its pinned truck. B may not join it, and rides for 10 + 50."""
    day = problem(
        window(1, cost=5),
        replace(window(2, availability=3), staffed=(Area.FRESH,)),
        truck("T1", km=2),
        truck("T2", km=1, hire=50),
        replace(truck("T3", capacity=0, hire=7), hired=True),
        replace(order("A", "W2", dry=1), pinned=Assignment("T1", dry="W1")),
        order("B", "W2", fresh=1),
        max_home_stops=1,
    )
    plan = solve_as_in_the_paper(day, Strategy.MINIMIZATION, Options())
    assert (evaluate(day, plan).cost.total, plan.lower_bound) == pytest.approx((5 + 20 + 60 + 3 + 7,) * 2)


SOUND = Figures(100, 99, undelivered=0, overtime=0, dry_excess=0, frozen_excess=0, pay_excess=0)


@pytest.mark.parametrize(
    ("ours", "theirs", "word"),
    [
        (SOUND, None, "better"),
        (replace(SOUND, cost=99.99), SOUND, "better"),
        (replace(SOUND, cost=100 + 1e-9), SOUND, "equal"),
        (replace(SOUND, cost=100.01), SOUND, "worse"),
        (replace(SOUND, cost=50, pay_excess=1), SOUND, "worse"),
        (replace(SOUND, overtime=9), replace(SOUND, cost=50, undelivered=1), "better"),
    ],
)
def test_the_verdict_follows_the_ranking(ours, theirs, word):
    assert verdict(ours, theirs).startswith(word)
