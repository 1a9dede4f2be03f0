"""Studies and their variants. They copy what they need, and nothing live is changed from here."""

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from fleet.models import Strategy, User
from planning.models import RunStatus, StoredFile
from planning.models.run import WorkOnDays
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem
from studies.analysis.changes import Changes
from studies.analysis.figures import Figures
from studies.analysis.kinds import KINDS
from studies.analysis.sweep import Outcome


class Study(WorkOnDays, models.Model):
    """A one-click study, or a scenario. This row, not the queue, says who works on it."""

    kind = models.CharField(max_length=20)
    name = models.CharField(max_length=100, blank=True)
    changes = models.JSONField(default=dict)  # A scenario's.
    strategy = models.CharField(max_length=20, choices=Strategy.choices)
    start = models.DateField()
    days = models.PositiveSmallIntegerField()
    plan_number = models.PositiveBigIntegerField(null=True)  # Whose problem it copies. None: the orders'.
    problem_file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")
    seed = models.PositiveIntegerField()
    time_limit = models.FloatField()
    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    status = models.CharField(
        max_length=20, choices=RunStatus.choices, default=RunStatus.QUEUED, db_index=True
    )
    expected = models.PositiveIntegerField()  # About how many variants it takes.
    plans_made = models.PositiveIntegerField(default=0)
    is_held = models.BooleanField(default=False)  # By a worker, for one variant.
    turn = models.PositiveIntegerField(default=0)  # Tells a worker whether it is still the one.
    lost_turns = models.PositiveSmallIntegerField(default=0)  # In a row.
    heard_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["is_held"], condition=Q(is_held=True), name="one_study_at_a_time")
        ]

    def __str__(self) -> str:
        return self.name or f"{KINDS[self.kind].title} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("study", args=[self.pk])

    @property
    def plans_expected(self) -> int:
        return self.plans_made if self.status == RunStatus.DONE else max(self.expected, self.plans_made)

    def problem(self) -> Problem:
        return problem_from_json(self.problem_file.data)


class Variant(models.Model):
    """One of a study's plans. It is no `planning.Plan`, so there is no way to approve it."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="variants", db_index=False)
    place = models.PositiveIntegerField()
    changes = models.JSONField()
    draws = models.JSONField()
    figures = models.JSONField()
    plan_file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["study_id", "place"]
        constraints = [models.UniqueConstraint(fields=["study", "place"], name="one_variant_in_each_place")]

    def __str__(self) -> str:
        return f"{self.study}, {self.place}"

    def outcome(self) -> Outcome:
        return Outcome(Changes.from_json(self.changes), self.draws, Figures.from_json(self.figures))

    def plan(self) -> Plan:
        return plan_from_json(self.plan_file.data)
