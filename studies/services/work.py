"""A worker's side of the studies: one variant a task, and one task at a time across the site.

The study that has waited longest is next, so a scenario never waits for a whole sweep.
"""

import logging
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import IntegrityError, OperationalError, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from fleet.background import Lane, enqueue
from phrases import pack, phrase
from planning.models import ACTIVE, RunStatus, StoredFile
from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_to_json
from planning.optimizer.options import Options
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem, Strategy
from planning.services.solver_process import SolverFailed
from studies.analysis.changes import Changes, apply
from studies.analysis.kinds import KINDS
from studies.analysis.sweep import DEFAULT_GAP, Outcome, Sweep, next_changes
from studies.models import Study, Variant
from studies.services.searching import search

log = logging.getLogger(__name__)

MOST_LOST_TURNS = 2


class _NotOurs(Exception):
    """The study was cancelled, or given to another worker."""


def wake_a_worker() -> None:
    enqueue("studies.tasks.take_a_turn", lane=Lane.STUDIES)


def take_a_turn() -> None:
    if (study := _claim()) is None:
        return
    try:
        _Turn(study).take()
    except _NotOurs:
        pass
    except SolverFailed as error:
        _fail(_ours(study), error.args[0])
    except Exception as error:
        log.exception("Study %d failed", study.pk)
        _fail(
            _ours(study), phrase("An unexpected error stopped the study: %(error)s", error=repr(error)[:500])
        )
    Study.objects.filter(pk=study.pk, turn=study.turn).update(is_held=False, heard_at=timezone.now())
    if _waiting().exists():
        wake_a_worker()


def _waiting() -> QuerySet[Study]:
    return Study.objects.filter(status__in=ACTIVE, is_held=False)


def _claim() -> Study | None:
    for study in _waiting().order_by("heard_at", "id"):
        try:
            with transaction.atomic():
                this = _waiting().filter(pk=study.pk, turn=study.turn)
                study.turn += 1
                if this.update(
                    status=RunStatus.RUNNING, is_held=True, turn=study.turn, heard_at=timezone.now()
                ):
                    return study
        except IntegrityError:  # Another worker holds a study, and wakes the next when it lets go.
            break
    return None


def _ours(study: Study) -> QuerySet[Study]:
    return Study.objects.filter(pk=study.pk, status=RunStatus.RUNNING, is_held=True, turn=study.turn)


def _fail(studies: QuerySet[Study], cause: str) -> None:
    studies.update(status=RunStatus.FAILED, error=pack(cause))


class _Turn:
    def __init__(self, study: Study) -> None:
        self._study, self._base = study, study.problem()
        self._rows = list(study.variants.all())
        done = [row.outcome() for row in self._rows]
        self._sweep = Sweep(
            self._base, Strategy(study.strategy), study.seed, done, lambda i: self._rows[i].plan()
        )

    def take(self) -> None:
        self._beat()
        variants = KINDS[self._study.kind].variants(self._base, Changes.from_json(self._study.changes))
        if (changes := next_changes(variants, self._sweep.done)) is None:
            self._finish()
            return
        outcome, plan = self._sweep.work_out(changes, self._solve)
        file = self._file(outcome, plan)
        with transaction.atomic():
            self._write(plans_made=len(self._rows) + 1, lost_turns=0)
            file.save()
            Variant.objects.create(
                study=self._study,
                place=len(self._rows),
                changes=changes.to_json(),
                draws=outcome.draws,
                figures=outcome.figures.to_json(),
                plan_file=file,
            )

    def _finish(self) -> None:
        improved = []
        looks = self._sweep.second_looks(self._beat)
        for row, before, (outcome, plan) in zip(self._rows, self._sweep.done, looks, strict=True):
            if outcome != before:
                improved.append((row, outcome, self._file(outcome, plan)))
        with transaction.atomic():
            self._write(status=RunStatus.DONE)
            for row, outcome, file in improved:
                Variant.objects.filter(pk=row.pk).update(figures=outcome.figures.to_json())
                StoredFile.objects.filter(pk=row.plan_file_id).update(packed=file.packed)

    def _solve(self, problem: Problem, strategy: Strategy) -> Plan:
        options = Options(self._study.time_limit, DEFAULT_GAP, self._study.seed)
        return search(problem, strategy, options, self._beat)

    def _file(self, outcome: Outcome, plan: Plan) -> StoredFile:
        problem = apply(self._base, outcome.changes, self._study.seed)[0]
        return StoredFile.of(plan_to_json(plan, evaluate(problem, plan)))

    def _beat(self) -> None:
        with suppress(OperationalError):  # A busy database must not cost the search.
            self._write()

    def _write(self, **fields: Any) -> None:
        if not _ours(self._study).update(heard_at=timezone.now(), **fields):
            raise _NotOurs


def revive_silent_studies() -> None:
    """Takes a study away from a worker that was lost, and makes up for a task that was lost."""
    now = timezone.now()
    long_ago = now - settings.SILENCE
    silent = Study.objects.filter(is_held=True, heard_at__lt=long_ago)
    if silent.exists():
        _fail(
            silent.filter(status=RunStatus.RUNNING, lost_turns__gte=MOST_LOST_TURNS - 1),
            phrase("The worker stopped twice in the middle of this study. Run it again."),
        )
        silent.update(is_held=False, lost_turns=F("lost_turns") + 1)
    forgotten = _waiting().filter(heard_at__lt=long_ago)
    if forgotten.exists() and not Study.objects.filter(is_held=True).exists():
        forgotten.update(heard_at=now)
        wake_a_worker()
