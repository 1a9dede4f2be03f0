"""The entry point."""

from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem
from planning.optimizer.shortages.bands import band_shortages
from planning.optimizer.shortages.findings import Shortage
from planning.optimizer.shortages.inquiry import Inquiry
from planning.optimizer.shortages.overtime import overtime_shortages
from planning.optimizer.shortages.undelivered import undelivered_shortages


def explain(problem: Problem, plan: Plan) -> list[Shortage]:
    """Undelivered orders, then overtime, then bands, each in time order. Raises BrokenPlan."""
    inquiry = Inquiry(problem, plan)
    return [*undelivered_shortages(inquiry), *overtime_shortages(inquiry), *band_shortages(inquiry)]
