import gzip
import json
from datetime import date
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fleet import clock
from fleet.models import Strategy, User
from planning.optimizer.options import DEFAULT_GAP, Phase, relative_gap


class StoredFile(models.Model):
    """A problem file or a plan file, in a table of its own so that lists never load it."""

    packed = models.BinaryField()

    def __str__(self) -> str:
        return f"File {self.pk}"

    @classmethod
    def of(cls, data: Any) -> "StoredFile":
        return cls(packed=gzip.compress(json.dumps(data, separators=(",", ":")).encode(), compresslevel=3))

    @property
    def content(self) -> bytes:
        return gzip.decompress(self.packed)

    @property
    def data(self) -> Any:
        return json.loads(self.content)


class RunStatus(models.TextChoices):
    QUEUED = "queued", _("Waiting")
    RUNNING = "running", _("Planning")
    DONE = "done", _("Done")
    FAILED = "failed", _("Failed")
    CANCELLED = "cancelled", _("Cancelled")


ACTIVE = (RunStatus.QUEUED, RunStatus.RUNNING)


class RunKind(models.TextChoices):
    PLAN = "plan", _("Plan")
    DAILY = "daily", _("Daily draft")
    FIT = "fit", _("Fit")
    REPAIR = "repair", _("Repair")


PHASES = {
    Phase.FIRST_PLAN.value: _("Finding a first plan"),
    Phase.IMPROVING.value: _("Looking for a cheaper plan"),
    Phase.FINISHING.value: _("Checking and storing the plan"),
}


class WorkOnDays:
    """What a run and a study share: each plans some days, in the background."""

    start: Any
    days: Any
    status: Any

    @property
    def last_day(self) -> date:
        return clock.last_of(self.start, self.days)

    @property
    def period(self) -> str:
        return clock.period_label(self.start, self.last_day)

    @property
    def is_active(self) -> bool:
        return self.status in ACTIVE


class Run(WorkOnDays, models.Model):
    """One request to plan. This row, not the queue, says who works on it."""

    kind = models.CharField(max_length=20, choices=RunKind.choices, default=RunKind.PLAN)
    strategy = models.CharField(max_length=20, choices=Strategy.choices)
    start = models.DateField()
    days = models.PositiveSmallIntegerField()
    time_limit = models.FloatField()
    target_gap = models.FloatField(default=DEFAULT_GAP)
    seed = models.PositiveIntegerField()
    requested_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    problem_file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")
    fingerprint = models.CharField(max_length=64)  # Equal where nothing that matters to a plan differs.
    approvals_seen = models.PositiveIntegerField()

    status = models.CharField(
        max_length=20, choices=RunStatus.choices, default=RunStatus.QUEUED, db_index=True
    )
    attempts = models.PositiveSmallIntegerField(
        default=0
    )  # Also tells a worker whether it still owns the run.
    heard_at = models.DateTimeField(default=timezone.now)  # Last queued, or last heard from its worker.
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    stop_requested = models.BooleanField(default=False)
    phase = models.CharField(max_length=20, choices=PHASES, blank=True)
    best_cost = models.FloatField(null=True)
    lower_bound = models.FloatField(null=True)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.period

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    @property
    def seconds(self) -> float:
        if self.started_at is None:
            return 0.0
        return max(0.0, ((self.finished_at or timezone.now()) - self.started_at).total_seconds())

    @property
    def gap(self) -> float | None:
        if self.best_cost is None or self.lower_bound is None:
            return None
        return relative_gap(self.best_cost, self.lower_bound)
