"""Solves the plain model with HiGHS: as the benchmark's baseline, and as the tests' oracle."""

import math
import time

import pyomo.environ as pyo
from pyomo.contrib.solver.common.results import TerminationCondition
from pyomo.contrib.solver.solvers.highs import Highs

from benchmarks.plain_model import Expression, PlainModel
from planning.optimizer.options import Options
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem, Strategy

_TOLERANCE = 1e-6


class _Infeasible(Exception):
    pass


class _OutOfTime(Exception):
    pass


def solve_as_in_the_paper(problem: Problem, strategy: Strategy, options: Options) -> Plan | None:
    """One solve for cost, with hard bands, no shortage and no cap on the leveling premium.

    Where HiGHS proves that impossible, the ranking decides. None means that time ran out without a plan.
    """
    deadline = time.monotonic() + options.time_limit
    plain = PlainModel(problem, strategy)
    for slack in (*plain.undelivered, *plain.overtime, *plain.excess):
        slack.setub(0)
    try:
        return plain.plan(_minimize(plain, plain.cost, deadline, options.gap))
    except _OutOfTime:
        return None
    except _Infeasible:
        return solve_by_rank(problem, strategy, Options(deadline - time.monotonic(), options.gap))


def solve_by_rank(problem: Problem, strategy: Strategy, options: Options) -> Plan | None:
    """One solve for each step of the ranking, each keeping what those before it reached."""
    deadline = time.monotonic() + options.time_limit
    plain = PlainModel(problem, strategy)

    def settle(goal: Expression, allowance: float = 0.0) -> None:
        _minimize(plain, goal, deadline, gap=0)
        plain.require(goal <= pyo.value(goal) * (1 + allowance) + _TOLERANCE)

    try:
        settle(pyo.quicksum(plain.undelivered))
        settle(pyo.quicksum(plain.overtime))
        if strategy is Strategy.LEVELING:
            if problem.rules.max_leveling_premium is not None:
                settle(plain.transport_cost, problem.rules.max_leveling_premium)
            settle(pyo.quicksum(plain.excess))  # The bands are independent, so their units may mix.
        return plain.plan(_minimize(plain, plain.cost, deadline, options.gap))
    except _OutOfTime:
        return None


def _minimize(plain: PlainModel, goal: Expression, deadline: float, gap: float) -> float | None:
    """Loads the best solution, and returns the bound if there is one."""
    plain.model.del_component("goal")
    plain.model.goal = pyo.Objective(expr=goal)
    result = Highs().solve(
        plain.model,
        time_limit=max(0.0, deadline - time.monotonic()),
        rel_gap=gap,
        load_solutions=False,
        raise_exception_on_nonoptimal_result=False,
    )
    impossible = (TerminationCondition.provenInfeasible, TerminationCondition.infeasibleOrUnbounded)
    if result.termination_condition in impossible:
        raise _Infeasible
    if result.incumbent_objective is None:
        raise _OutOfTime
    result.solution_loader.load_vars()
    bound: float | None = result.objective_bound
    return bound if bound is not None and math.isfinite(bound) else None
