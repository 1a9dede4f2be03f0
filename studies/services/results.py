"""Reads what studies have found, and sets any plans side by side."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from fleet.errors import Conflict, NotFound, Refused
from planning.models import Plan, RunStatus
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.files.problem_file import problem_from_json, problem_to_json
from studies.analysis.changes import apply
from studies.analysis.figures import figures_of
from studies.analysis.kinds import KINDS, SCENARIO, is_shown
from studies.analysis.knobs import label
from studies.analysis.report import Report
from studies.analysis.sweep import Outcome
from studies.analysis.verdict import Named
from studies.models import Study, Variant

MOST_SIDE_BY_SIDE = 8  # As many as the charts have patterns.


class Result(NamedTuple):
    outcomes: dict[int, Outcome]  # By variant id.
    report: Report


def result_of(study: Study, working_days: int) -> Result:
    if study.status != RunStatus.DONE:
        raise Conflict(_("This study has no result: it is not done."))
    outcomes = {row.pk: outcome for row in study.variants.all() if is_shown(outcome := row.outcome())}
    return Result(outcomes, KINDS[study.kind].report(list(outcomes.values()), working_days))


def problem_file_of(variant: Variant) -> dict[str, Any]:
    study = variant.study
    return problem_to_json(apply(study.problem(), variant.outcome().changes, study.seed)[0])


def side_by_side(
    *, plan: Sequence[int] = (), scenario: Sequence[int] = (), variant: Sequence[int] = ()
) -> list[Named]:
    """Takes ids. A scenario stands for its plan with the changes; a variant is any plan of any study."""
    of_one_study = (
        not plan
        and not scenario
        and Study.objects.filter(variants__in=variant[:MOST_SIDE_BY_SIDE]).distinct().count() == 1
    )
    wanted: list[tuple[Callable[[int], Named], int]] = [
        *((_plan, pk) for pk in dict.fromkeys(plan)),
        *((_scenario, pk) for pk in dict.fromkeys(scenario)),
        *((partial(_variant, name_its_study=not of_one_study), pk) for pk in dict.fromkeys(variant)),
    ]
    if not 2 <= len(wanted) <= MOST_SIDE_BY_SIDE:
        raise Refused(_("Choose from 2 to %(most)d plans or scenarios.") % {"most": MOST_SIDE_BY_SIDE})
    return [find(pk) for find, pk in wanted]


def _plan(pk: int) -> Named:
    if (plan := Plan.objects.filter(pk=pk).first()) is None:
        raise NotFound(_("There is no plan %(number)d.") % {"number": pk})
    problem = problem_from_json(plan.run.problem_file.data)
    return Named(str(plan), figures_of(problem, plan_from_json(plan.file.data)))


def _scenario(pk: int) -> Named:
    found = Variant.objects.filter(study=pk, study__kind=SCENARIO, study__status=RunStatus.DONE).last()
    if found is None:
        raise NotFound(_("There is no finished scenario %(number)d.") % {"number": pk})
    return Named(str(found.study), found.outcome().figures)


def _variant(pk: int, *, name_its_study: bool) -> Named:
    found = Variant.objects.filter(pk=pk, study__status=RunStatus.DONE).first()
    if found is None or not is_shown(outcome := found.outcome()):
        raise NotFound(_("No finished study has a variant %(number)d.") % {"number": pk})
    return Named(f"{found.study}: {label(outcome)}" if name_its_study else label(outcome), outcome.figures)
