"""Fitting a few late orders into an approved week, beside planning that week afresh."""

import json
from dataclasses import replace
from pathlib import Path
from random import Random

from benchmarks.cases import Case, generated_case
from benchmarks.measure import Measurement, measure
from benchmarks.settings import Settings
from benchmarks.solve_once import Solver
from benchmarks.table import Table, ratio, seconds
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.files.problem_file import problem_from_json, problem_to_json
from planning.optimizer.files.reading import read_json
from planning.optimizer.problem import UNASSIGNED, Replan

LATE_ORDERS = 5

_COLUMNS = {"strategy": -12, "job": -11, "time": 8, "remarks": -24}


def run(settings: Settings, name: str = "week-4900") -> None:
    week = generated_case(name, settings.seed, settings.folder)
    note = f"The {week.orders:,} orders of {name} are planned and approved; then {LATE_ORDERS} more arrive."
    table = Table("Late orders", note, _COLUMNS)
    for strategy in settings.strategies:
        afresh = measure(settings, week, strategy, Solver.CRATEPLAN, *settings.limits(week))
        table.row(strategy, "plan afresh", *_cells(afresh))
        late = _with_late_orders(week, afresh.plan_path, settings.seed)
        fitted = measure(settings, late, strategy, Solver.CRATEPLAN, *settings.limits(late))
        table.row(strategy, "fit", *_cells(fitted))
        table.row("", "ratio", ratio(fitted.seconds, afresh.seconds, digits=3), "")


def _cells(result: Measurement) -> tuple[str, str]:
    return seconds(result.seconds), result.figures.remarks if result.figures else "no plan"


def _with_late_orders(week: Case, plan_path: Path, seed: int) -> Case:
    problem, plan = problem_from_json(read_json(week.path)), plan_from_json(read_json(plan_path))
    assignments = plan.assignments()
    approved = [replace(order, approved=assignments.get(order.id, UNASSIGNED)) for order in problem.orders]
    late = [replace(like, id=f"{like.id}-late") for like in Random(seed).sample(problem.orders, LATE_ORDERS)]
    problem = replace(problem, orders=(*approved, *late), replan=Replan(fit_only=True))
    path = week.path.with_name(f"{week.stem}.late-{plan.strategy}.json")
    path.write_text(json.dumps(problem_to_json(problem)))
    return replace(week, path=path, orders=len(problem.orders))
