"""Asking for a study, calling it off, and throwing it away."""

from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from fleet import clock
from fleet.errors import Conflict, Refused
from fleet.models import PlanningRules, User
from fleet.templatetags.figures import number
from orders.models import Order
from planning.models import ACTIVE, Plan, RunStatus, StoredFile
from planning.optimizer.files.problem_file import SIZE_LIMITS, problem_from_json, problem_to_json
from planning.optimizer.problem import Problem
from planning.services.runs import default_first_day
from studies.analysis import knobs
from studies.analysis.changes import Changes, from_scratch
from studies.analysis.kinds import KINDS, SCENARIO
from studies.analysis.sweep import DEFAULT_TIME_LIMIT
from studies.models import Study
from studies.services.base_problem import problem_of_days
from studies.services.work import wake_a_worker

MAX_TIME_LIMIT = 300
MAX_SEED = 2**31 - 1


def request_study(
    *,
    by: User,
    kind: str,
    plan: Plan | None = None,
    start: date | None = None,
    days: int | None = None,
    strategy: str | None = None,
    name: str = "",
    changes: Changes = Changes(),  # noqa: B008 (it is frozen)
    seed: int | None = None,
    time_limit: float | None = None,
) -> Study:
    """Copies the problem of `plan`, or else the orders of the days. It only reads, so it takes no lock."""
    rules = PlanningRules.current()
    if plan:
        start, days, usual = plan.run.start, plan.run.days, plan.run.strategy
        problem = from_scratch(problem_from_json(plan.run.problem_file.data))
    else:
        start, days, usual = start or default_first_day(), days or rules.days, rules.strategy
        problem = _problem_within_limits(start, days)
    if not problem.orders:
        period = clock.period_label(start, clock.last_of(start, days))
        message = _("There are no orders in %(period)s. Choose days that have some.") % {"period": period}
        raise Refused.field("plan" if plan else "start", message)
    if kind == SCENARIO:
        knobs.check(problem, changes)
    file = StoredFile.of(problem_to_json(problem))
    with transaction.atomic():
        file.save()
        transaction.on_commit(wake_a_worker)
        return Study.objects.create(
            kind=kind,
            name=name,
            changes=changes.to_json(),
            strategy=KINDS[kind].strategy_for(strategy, usual),
            start=start,
            days=days,
            plan_number=plan.pk if plan else None,
            problem_file=file,
            seed=seed or 0,
            time_limit=time_limit or DEFAULT_TIME_LIMIT,
            requested_by=by,
            expected=KINDS[kind].about(problem),
        )


def _problem_within_limits(start: date, days: int) -> Problem:
    too_many = Refused.field(
        "days",
        _("A study takes up to %(orders)s orders and %(windows)s windows. Choose fewer days.")
        % {kind: number(SIZE_LIMITS[kind]) for kind in ("orders", "windows")},
    )
    orders = Order.objects.live().filter(date__range=(start, clock.last_of(start, days)))
    if orders.count() > SIZE_LIMITS["orders"]:
        raise too_many
    problem = problem_of_days(start, days)
    if len(problem.windows) > SIZE_LIMITS["windows"]:
        raise too_many
    return problem


def cancel_study(study: Study) -> None:
    """Its worker notices within a second, and ends the search."""
    Study.objects.filter(pk=study.pk, status__in=ACTIVE).update(status=RunStatus.CANCELLED)
    study.refresh_from_db()
    if study.status != RunStatus.CANCELLED:
        raise Conflict(_("This study has already ended."))


@transaction.atomic
def delete_study(study: Study) -> None:
    if study.is_active:
        raise Conflict(_("This study is still running. Cancel it first."))
    files = [study.problem_file_id, *study.variants.values_list("plan_file", flat=True)]
    study.delete()
    StoredFile.objects.filter(pk__in=files).delete()
