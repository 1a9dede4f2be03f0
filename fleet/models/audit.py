from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone

from fleet.models.user import User


class AuditEntry(models.Model):
    """Who changed what, and when. It outlives what it is about."""

    at = models.DateTimeField(default=timezone.now, db_index=True)
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # None: Crateplan or a command.
    kind = models.CharField(max_length=40)  # The model's name, like "order".
    subject_id = models.BigIntegerField()
    label = models.CharField(max_length=200)
    action = models.CharField(max_length=20)
    changes = models.JSONField(default=dict, encoder=DjangoJSONEncoder)  # Field: [before, after], or None.

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["kind", "subject_id"])]

    def __str__(self) -> str:
        return f"{self.label}: {self.action}"
