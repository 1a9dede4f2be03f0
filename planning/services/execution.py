"""A worker's side of a run. A task may arrive twice, so every write is conditional on owning the run."""

import logging
from contextlib import suppress
from dataclasses import replace

from django.conf import settings
from django.db import OperationalError, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet.errors import Refused
from fleet.models import lock_planning
from planning.models import Housekeeping, Plan, PlanStatus, Run, RunKind, RunStatus
from planning.optimizer import plan as decisions
from planning.optimizer.evaluate import BrokenPlan
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.options import Options, Phase, Progress
from planning.services.fitting import approve_if_calm
from planning.services.notifications import announce_daily_draft
from planning.services.runs import enqueue
from planning.services.solver_process import SolverFailed, solve_in_child
from planning.services.storing import Priced, store_plan

log = logging.getLogger(__name__)

MAX_ATTEMPTS = 2


class _NotOurs(Exception):
    """The run was cancelled, or given to another worker."""


def execute_run(run_id: int) -> None:
    if (run := _claim(run_id)) is None:
        return
    try:
        _plan(run)
    except _NotOurs:
        return
    except (SolverFailed, Refused) as error:
        _fail(_ours(run), str(error))
    except BrokenPlan as error:
        _fail(_ours(run), _("The plan that was found breaks a rule and was not stored. %s") % error)
    except Exception as error:
        log.exception("Run %d failed", run_id)
        _fail(_ours(run), _("An unexpected error stopped the run: %s") % repr(error)[:500])
    if run.kind == RunKind.DAILY:
        announce_daily_draft(Run.objects.get(pk=run_id))


def _claim(run_id: int) -> Run | None:
    now, runs = timezone.now(), Run.objects.filter(pk=run_id)
    with transaction.atomic():
        claimed = runs.filter(status=RunStatus.QUEUED).update(
            status=RunStatus.RUNNING, attempts=F("attempts") + 1, started_at=now, heard_at=now
        )
        return runs.get() if claimed else None


def _ours(run: Run) -> QuerySet[Run]:
    return Run.objects.filter(pk=run.pk, status=RunStatus.RUNNING, attempts=run.attempts)


def _plan(run: Run) -> None:
    def beat(progress: Progress) -> bool:
        now = timezone.now()
        with suppress(OperationalError):  # A busy database must not cost the search.
            figures = {"best_cost": progress.cost, "lower_bound": progress.lower_bound}
            if not _ours(run).update(heard_at=now, phase=progress.phase, **figures):
                raise _NotOurs
            Housekeeping.mark(worker_heard_at=now)
            return _ours(run).filter(stop_requested=True).exists()
        return False

    options = Options(run.time_limit, run.target_gap, run.seed)
    plan = solve_in_child(run.problem_file.content, run.strategy, options, beat)
    priced = Priced(problem_from_json(run.problem_file.data), _with_known_bound(run, plan))
    beat(Progress(Phase.FINISHING, priced.evaluation.cost.total, plan.lower_bound))
    with transaction.atomic():
        rules = lock_planning()
        if not _ours(run).update(status=RunStatus.DONE, finished_at=timezone.now()):
            raise _NotOurs
        draft = store_plan(run, priced)
        if run.kind == RunKind.FIT and rules.approves_calm_fits:
            approve_if_calm(draft, priced)


def _with_known_bound(run: Run, plan: decisions.Plan) -> decisions.Plan:
    """With nothing changed the plan in force comes back unsearched, and what was proven of it still holds."""
    twin = Plan.objects.filter(status=PlanStatus.APPROVED, run__fingerprint=run.fingerprint).first()
    if plan.lower_bound is not None or twin is None:
        return plan
    proven = plan_from_json(twin.file.data)
    had_pins = any("pinned" in order for order in twin.run.problem_file.data["orders"])
    if had_pins or proven.assignments() != plan.assignments():
        return plan
    return replace(plan, lower_bound=proven.lower_bound, cost_without_bands=proven.cost_without_bands)


def _fail(runs: QuerySet[Run], cause: str) -> None:
    runs.update(status=RunStatus.FAILED, error=cause, finished_at=timezone.now())


def revive_silent_runs() -> None:
    """Queues again the runs whose worker or task was lost. Runs outside the cluster too, which may hang."""
    now = timezone.now()
    silent = Run.objects.filter(
        status__in=(RunStatus.QUEUED, RunStatus.RUNNING), heard_at__lt=now - settings.SILENCE
    )
    for run in silent:
        this = silent.filter(pk=run.pk, attempts=run.attempts)
        if run.attempts >= MAX_ATTEMPTS:
            _fail(this, _("The worker stopped twice in the middle of this run. Plan again."))
        elif this.update(status=RunStatus.QUEUED, heard_at=now, phase=""):
            enqueue(run.pk)
