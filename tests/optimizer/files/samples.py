"""A problem and a plan that use every field of their files."""

import json
from dataclasses import replace
from datetime import timedelta

from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_to_json
from planning.optimizer.files.problem_file import problem_to_json
from planning.optimizer.plan import Undelivered
from planning.optimizer.problem import Area, Assignment, Boxes, FixedPick, OccupancyScope, Replan
from tests.optimizer.builders import MONDAY_AT_NINE, order, pick, plan, problem, region, trip, truck, window

MISSING = object()

PROBLEM = replace(
    problem(
        window(1, capacity=(10, 1, 0), cost=(1, 2, 3), availability=4),
        replace(
            window(2, capacity=10),
            staffed=(Area.DRY, Area.FROZEN),
            end=MONDAY_AT_NINE + timedelta(hours=4),
            departure=MONDAY_AT_NINE + timedelta(hours=3),
            has_departed=True,
            boxes_per_picker=Boxes(15, 8, 0),
        ),
        region("R1", km=20, radius=2, wiggle=1.5),
        region("Ría"),
        truck("T1", km=1, box=0.5, home=3, pickup=1, hire=9, previous=-5, room={"W2": (1, 2, 3)}),
        replace(truck("T2"), hired=True),
        replace(order("A", dry=3, fresh=2, picked=(1, 0, 0)), pinned=Assignment("T1", dry="W1")),
        replace(order("B", "W2", "Ría", frozen=1, mode="drive"), approved=Assignment("T2", frozen="W1")),
        fixed_picks=[FixedPick("Z", Area.DRY, "W1", 4)],
        max_occupancy_spread=0.25,
        max_pay_spread=20,
        occupancy_scope=OccupancyScope.DAY,
        max_advance_hours=24,
        max_leveling_premium=0.1,
        max_home_stops=12,
    ),
    name="Entroido en Ourense – día 1",
    replan=Replan(min_saving=5, fit_only=True),
)
PLAN = replace(
    plan(pick("A"), pick("A", "fresh"), pick("B", "frozen", "W2"), trip("A"), Undelivered("B", "No room.")),
    lower_bound=38.25,
    cost_without_bands=38.4,
)


def problem_file():
    return json.loads(json.dumps(problem_to_json(PROBLEM)))


def plan_file():
    return json.loads(json.dumps(plan_to_json(PLAN, evaluate(PROBLEM, PLAN))))


def changed(file, path, value):
    """Sets or removes the value at a path such as ("orders", 0, "id")."""
    *parents, last = path
    holder = file
    for step in parents:
        holder = holder[step]
    if value is MISSING:
        del holder[last]
    else:
        holder[last] = value
    return file


def paths_in(value, path=()):
    if isinstance(value, dict | list):
        for step, child in value.items() if isinstance(value, dict) else enumerate(value):
            yield (*path, step)
            yield from paths_in(child, (*path, step))
