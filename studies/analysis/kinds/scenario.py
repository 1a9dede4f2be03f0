"""A supervisor's own changes, beside the same days without them."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from planning.optimizer.problem import Problem
from studies.analysis.changes import Changes
from studies.analysis.knobs import oddities
from studies.analysis.report import Report
from studies.analysis.side_by_side import compare
from studies.analysis.sweep import Outcome, Variants
from studies.analysis.verdict import Named


def variants(problem: Problem, asked: Changes) -> Variants:
    yield Changes()
    yield asked


def report(outcomes: Sequence[Outcome], working_days: int) -> Report:
    base, changed = outcomes
    both = compare([Named(_("As it is"), base.figures), Named(_("Scenario"), changed.figures)], working_days)
    return replace(both, warnings=oddities(changed) + both.warnings)
