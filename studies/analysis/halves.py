"""Picking and transport share no rule, so each is planned as a problem of its own.

Variants that leave one of them alone then share its plan, and none of its noise gets into their difference.
"""

import hashlib
import json
from dataclasses import replace
from enum import StrEnum

from planning.optimizer.files.problem_file import problem_to_json
from planning.optimizer.plan import Plan
from planning.optimizer.problem import AREAS, NO_BOXES, Mode, Problem, Rules, Strategy


class Half(StrEnum):
    PICKING = "picking"
    TRANSPORT = "transport"


def only(half: Half, problem: Problem) -> Problem:
    """Whatever cannot matter to the half is blanked, so that equal halves have equal fingerprints."""
    rules = problem.rules
    if half is Half.PICKING:
        return replace(
            problem,
            rules=Rules(rules.max_occupancy_spread, 0, rules.occupancy_scope, rules.max_advance_hours),
            trucks=(),
            orders=tuple(replace(order, mode=Mode.HOME) for order in problem.orders),
        )
    free = dict.fromkeys(AREAS, 0.0)
    return replace(
        problem,
        rules=replace(rules, max_occupancy_spread=0, max_advance_hours=None),
        windows=tuple(
            replace(window, picking_capacity=NO_BOXES, picking_cost=free, availability_cost=0)
            for window in problem.windows
        ),
        orders=tuple(replace(order, picked=order.boxes) for order in problem.orders),
    )


def fingerprint(problem: Problem, strategy: Strategy) -> str:
    return hashlib.sha256(json.dumps([strategy, problem_to_json(problem)]).encode()).hexdigest()


def with_half(plan: Plan, half: Half, donor: Plan) -> Plan:
    if half is Half.PICKING:
        return replace(plan, picks=donor.picks)
    return replace(plan, trips=donor.trips, undelivered=donor.undelivered)
