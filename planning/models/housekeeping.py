from datetime import timedelta

from django.db import models
from django.db.models import Q
from django.utils import timezone

# The schedule fires once a minute, and the scheduler looks every 30 s.
_SILENCE_OF_THE_DEAD = timedelta(seconds=120)


class Housekeeping(models.Model):
    """The one row in which workers leave their marks."""

    worker_heard_at = models.DateTimeField(null=True)
    last_round_at = models.DateTimeField(null=True)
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
        return (
            self.worker_heard_at is not None and timezone.now() - self.worker_heard_at < _SILENCE_OF_THE_DEAD
        )
