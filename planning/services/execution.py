"""A worker's side of a run. A task may arrive twice, so every write is conditional on owning the run."""

import logging
import time
from dataclasses import replace
from functools import partial

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from fleet.errors import Refused
from fleet.models import lock_planning
from phrases import pack, phrase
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
_DATABASE_TROUBLE = (OperationalError, InterfaceError)  # Away, busy or full.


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
        _fail(_ours(run), error.args[0])
    except BrokenPlan as error:
        _fail(
            _ours(run),
            phrase(
                "The plan that was found breaks a rule and was not stored. %(faults)s", faults=error.args[0]
            ),
        )
    except (
        _DATABASE_TROUBLE
    ) as error:  # If this cannot be written either, the run falls silent and is revived.
        _fail(_ours(run), phrase("The database would not take the plan: %(cause)s", cause=str(error)[:500]))
    except Exception as error:
        log.exception("Run %d failed", run_id)
        _fail(_ours(run), phrase("An unexpected error stopped the run: %(cause)s", cause=repr(error)[:500]))
    _announce(run)


def _announce(run: Run) -> None:
    if run.kind == RunKind.DAILY:
        announce_daily_draft(Run.objects.get(pk=run.pk))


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
    options = Options(run.time_limit, run.target_gap, run.seed)
    plan = solve_in_child(run.problem_file.content, run.strategy, options, partial(_beat, run))
    deadline = time.monotonic() + settings.SILENCE.total_seconds()
    while True:
        try:
            return _finish(run, plan)
        except _DATABASE_TROUBLE:
            if time.monotonic() > deadline:
                raise
            connection.close()
            time.sleep(1)


def _beat(run: Run, progress: Progress) -> bool:
    """Says whether to stop early."""
    now = timezone.now()
    figures = {"best_cost": progress.cost, "lower_bound": progress.lower_bound}
    try:
        if not _ours(run).update(heard_at=now, phase=progress.phase, **figures):
            raise _NotOurs
        Housekeeping.mark(worker_heard_at=now)
        return _ours(run).filter(stop_requested=True).exists()
    except _DATABASE_TROUBLE:  # It must not cost the search.
        connection.close()
        return False


def _finish(run: Run, plan: decisions.Plan) -> None:
    priced = Priced(problem_from_json(run.problem_file.data), _with_known_bound(run, plan))
    _beat(run, Progress(Phase.FINISHING, priced.evaluation.cost.total, plan.lower_bound))
    with transaction.atomic():
        rules = lock_planning()
        if not _ours(run).update(status=RunStatus.DONE, finished_at=timezone.now()):
            raise _NotOurs
        draft = store_plan(run, priced)
        if run.kind == RunKind.FIT and rules.approves_calm_fits:
            approve_if_calm(draft, priced)


def _with_known_bound(run: Run, plan: decisions.Plan) -> decisions.Plan:
    """With nothing changed the plan in force comes back unsearched, and what was proven of it still holds."""
    twins = Plan.objects.filter(status=PlanStatus.APPROVED, run__fingerprint=run.fingerprint)
    if plan.lower_bound is not None or (twin := twins.first()) is None:
        return plan
    proven = plan_from_json(twin.file.data)
    had_pins = any("pinned" in order for order in twin.run.problem_file.data["orders"])
    if had_pins or proven.assignments() != plan.assignments():
        return plan
    return replace(plan, lower_bound=proven.lower_bound, cost_without_bands=proven.cost_without_bands)


def _fail(runs: QuerySet[Run], cause: str) -> int:
    return runs.update(status=RunStatus.FAILED, error=pack(cause), finished_at=timezone.now())


def revive_silent_runs() -> None:
    """Queues again the runs whose worker or task was lost."""
    now = timezone.now()
    silent = Run.objects.filter(
        status__in=(RunStatus.QUEUED, RunStatus.RUNNING), heard_at__lt=now - settings.SILENCE
    )
    for run in silent:
        this = silent.filter(pk=run.pk, attempts=run.attempts)
        if run.attempts >= MAX_ATTEMPTS:
            if _fail(this, phrase("The worker stopped twice in the middle of this run. Plan again.")):
                _announce(run)
        elif this.update(status=RunStatus.QUEUED, heard_at=now, phase=""):
            enqueue(run.pk)
