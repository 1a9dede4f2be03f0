"""Leveling against minimization: the paper's Tables 2 to 4 and Figure 4."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from planning.optimizer.problem import Area, Problem, Strategy
from studies.analysis.changes import Changes
from studies.analysis.knobs import label
from studies.analysis.report import Report
from studies.analysis.side_by_side import compare
from studies.analysis.sweep import Outcome, Variants
from studies.analysis.verdict import Named


def variants(problem: Problem, asked: Changes) -> Variants:
    yield Changes(strategy=Strategy.LEVELING)
    yield Changes(strategy=Strategy.MINIMIZATION)


def report(outcomes: Sequence[Outcome], working_days: int) -> Report:
    both = compare([Named(label(outcome), outcome.figures) for outcome in outcomes], working_days)
    leveled, hired = (outcome.figures for outcome in outcomes)
    means = _(
        "Hiring the fewest takes the trucks from %(trucks_before)d to %(trucks)d, the dry picking windows "
        "from %(dry_before)d to %(dry)d, and the frozen ones from %(frozen_before)d to %(frozen)d."
    ) % {
        "trucks_before": leveled.trucks_used,
        "trucks": hired.trucks_used,
        "dry_before": leveled.windows_used(Area.DRY),
        "dry": hired.windows_used(Area.DRY),
        "frozen_before": leveled.windows_used(Area.FROZEN),
        "frozen": hired.windows_used(Area.FROZEN),
    }
    return replace(both, sentences=[*both.sentences, means])
