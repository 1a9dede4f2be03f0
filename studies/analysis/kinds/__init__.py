"""The studies. Each module has the variants to plan, and the report that reads their figures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from planning.optimizer.problem import Problem, Strategy
from studies.analysis.changes import Changes
from studies.analysis.kinds import (
    early_picking,
    fairness,
    fleet,
    growth,
    pickup,
    scenario,
    strategies,
    thin_slots,
)
from studies.analysis.report import Report
from studies.analysis.sweep import Outcome, Variants


@dataclass(frozen=True, slots=True)
class Kind:
    title: StrOrPromise
    question: StrOrPromise
    variants: Callable[[Problem, Changes], Variants]  # The changes are a scenario's own.
    report: Callable[[Sequence[Outcome], int], Report]  # Also takes the working days in a year.
    about: Callable[[Problem], int]  # How many variants to expect.
    strategy: Strategy | None = None  # Its default. None: the caller's usual one.
    insists: bool = False  # On that strategy.

    def strategy_for(self, asked: str | None, usual: str) -> Strategy:
        return Strategy((None if self.insists else asked) or self.strategy or usual)


STUDIES = {
    "strategies": Kind(
        _("Leveling or hiring"),
        _("Is it cheaper to share the work evenly, or to use as few people and trucks as pays?"),
        strategies.variants,
        strategies.report,
        lambda problem: 2,
        Strategy.LEVELING,
        insists=True,
    ),
    "early-picking": Kind(
        _("Early picking"),
        _("What does it save to pick dry and frozen before their window?"),
        early_picking.variants,
        early_picking.report,
        lambda problem: 1 + len(early_picking.other_limits(problem)),
        Strategy.MINIMIZATION,
    ),
    "pickup": Kind(
        _("Promoting pickup"),
        _("What if more customers collected at the store, and what discount would that pay for?"),
        pickup.variants,
        pickup.report,
        lambda problem: 3,
        Strategy.MINIMIZATION,
    ),
    "growth": Kind(
        _("Growth"),
        _("At what demand does the first shortage come, and what would a larger business cost?"),
        growth.variants,
        growth.report,
        lambda problem: 10,
    ),
    "fairness": Kind(
        _("The price of fairness"),
        _("What would narrower or wider bands for pay and occupancy cost?"),
        fairness.variants,
        fairness.report,
        lambda problem: 1 + len(fairness.other_bands(problem)),
        Strategy.LEVELING,
        insists=True,
    ),
    "fleet": Kind(
        _("The fleet"),
        _("What is each truck worth, and how few would do?"),
        fleet.variants,
        fleet.report,
        lambda problem: 3 + len(problem.trucks_in_service),
    ),
    "thin-slots": Kind(
        _("Thin slots"),
        _("Which regions and windows cost the most per order, and what if their orders moved?"),
        thin_slots.variants,
        thin_slots.report,
        lambda problem: 2 + thin_slots.MOST_MOVES,
    ),
}
SCENARIO = "scenario"
KINDS = STUDIES | {
    SCENARIO: Kind(
        _("Scenario"),
        _("Change the rules, demand, fleet or prices yourself, and see the plan beside today's."),
        scenario.variants,
        scenario.report,
        lambda problem: 2,
    )
}


def is_shown(outcome: Outcome) -> bool:
    """The search for the smallest fleet is a means: its prices are not real."""
    return not outcome.changes.hire_surcharge
