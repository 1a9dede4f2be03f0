from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone


class Housekeeping(models.Model):
    """The one row in which workers leave their marks."""

    worker_heard_at = models.DateTimeField(null=True)
    drafted_through = models.DateTimeField(null=True)
    draft_refusal = models.TextField(blank=True)  # Why the last daily draft could not even be started.

    class Meta:
        constraints = [models.CheckConstraint(name="one_housekeeping_row", condition=Q(id=1))]

    def __str__(self) -> str:
        return "Housekeeping"

    @classmethod
    def current(cls) -> "Housekeeping":
        return cls.objects.filter(id=1).first() or cls(id=1)

    @classmethod
    def mark(cls, **moments: object) -> None:
        if not cls.objects.filter(id=1).update(**moments):
            cls.objects.update_or_create(id=1, defaults=moments)

    @property
    def worker_is_alive(self) -> bool:
        return self.worker_heard_at is not None and timezone.now() - self.worker_heard_at < settings.SILENCE


class ChoreTurn(models.Model):
    """When a rare chore is next due."""

    name = models.CharField(max_length=200, unique=True)
    due_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
