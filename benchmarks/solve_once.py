"""The child process of one measured solve: SOLVER STRATEGY PROBLEM PLAN TIME_LIMIT GAP SEED."""

import json
import sys
import time
from collections.abc import Callable
from enum import StrEnum
from functools import partial
from pathlib import Path

from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_to_json
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.files.reading import read_json
from planning.optimizer.options import Options
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem, Strategy


class Solver(StrEnum):
    CRATEPLAN = "crateplan"
    RACE = "race"  # Crateplan again, on a share of the baseline's time.
    FIRST_PLAN = "first-plan"  # Crateplan, stopped at once.
    BASELINE = "baseline"


def load(solver: Solver) -> Callable[[Problem, Strategy, Options], Plan | None]:
    """Imports late, so that neither side carries the other's libraries in its memory."""
    if solver is Solver.BASELINE:
        from benchmarks.baseline import solve_as_in_the_paper

        return solve_as_in_the_paper
    from planning.optimizer.solve import solve, warm_up

    warm_up()
    return partial(solve, should_stop=lambda: True) if solver is Solver.FIRST_PLAN else solve


def main() -> None:
    solver, strategy, problem_path, plan_path, time_limit, gap, seed = sys.argv[1:]
    solve = load(Solver(solver))
    problem = problem_from_json(read_json(Path(problem_path)))
    started = time.perf_counter()
    plan = solve(problem, Strategy(strategy), Options(float(time_limit), float(gap), int(seed)))
    seconds = time.perf_counter() - started
    Path(plan_path).unlink(missing_ok=True)
    figures = None
    if plan is not None:
        evaluation = evaluate(problem, plan)
        Path(plan_path).write_text(json.dumps(plan_to_json(plan, evaluation)))
        figures = {
            "cost": evaluation.cost.total,
            "lower_bound": plan.lower_bound,
            "undelivered": evaluation.undelivered,
            "overtime": evaluation.overtime_boxes,
            **{f"{band}_excess": excess for band, excess in evaluation.band_excess._asdict().items()},
        }
    print(json.dumps({"seconds": seconds, "figures": figures}))


if __name__ == "__main__":
    main()
