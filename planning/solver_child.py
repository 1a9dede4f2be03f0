"""Solves one problem in a process of its own."""

from dataclasses import asdict
from typing import Any

from planning.child_process import Report, ShouldStop, serve
from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_to_json
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.options import Options
from planning.optimizer.problem import Strategy
from planning.optimizer.solve import solve


def _solve(request: Any, report: Report, should_stop: ShouldStop) -> Any:
    problem = problem_from_json(request["problem"])
    plan = solve(
        problem,
        Strategy(request["strategy"]),
        Options(**request["options"]),
        on_progress=lambda progress: report(asdict(progress)),
        should_stop=should_stop,
    )
    return plan_to_json(plan, evaluate(problem, plan))


if __name__ == "__main__":
    serve(_solve)
