import json
import zlib
from functools import cached_property
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fleet.models import User
from fleet.models.fields import validate_code


class ImportStatus(models.TextChoices):
    CHECKING = "checking", _("Being checked")
    PREVIEW = "preview", _("Waiting to be confirmed")
    STORING = "storing", _("Being imported")
    DONE = "done", _("Imported")
    REFUSED = "refused", _("Refused")
    DISCARDED = "discarded", _("Discarded")


class ProfileQuerySet(models.QuerySet["ImportProfile"]):
    def of(self, user: User) -> "ProfileQuerySet":
        """Supervisors share theirs. A shop has its own."""
        return self.filter(shop=None if user.supervises else user)


class ImportProfile(models.Model):
    """How the files of one source are read."""

    name = models.CharField(_("name"), max_length=100, validators=[validate_code])
    shop = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")  # None: the supervisors'.
    columns = models.JSONField(default=dict)  # A column's name: its field, or "" where it is not read.
    date_order = models.CharField(max_length=3, blank=True)

    objects = ProfileQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["shop", "name"], name="profile_of_a_shop"),
            models.UniqueConstraint(fields=["name"], condition=Q(shop=None), name="profile_of_supervisors"),
        ]

    def __str__(self) -> str:
        return self.name


class ImportQuerySet(models.QuerySet["OrderImport"]):
    def seen_by(self, user: User) -> "ImportQuerySet":
        """A file may hold far more than its orders, so a shop sees only what it uploaded itself."""
        return self.all() if user.supervises else self.filter(by=user)

    def busy(self) -> "ImportQuerySet":
        return self.filter(status__in=(ImportStatus.CHECKING, ImportStatus.STORING))


class OrderImport(models.Model):
    """One file on its way in. This row decides who works on it; the queue only wakes a worker."""

    file_name = models.CharField(max_length=200)
    by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")  # None: a command.
    confirmed_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)
    erased_at = models.DateTimeField(null=True)

    columns = models.JSONField(default=dict)  # As a profile's. Empty: as they are recognised.
    date_order = models.CharField(max_length=3, blank=True)
    profile = models.CharField(max_length=100, blank=True)  # The name of the one that gave those two.
    overrides_cut_off = models.BooleanField()
    is_long = models.BooleanField(default=False)  # Too long for a request to wait for.

    status = models.CharField(max_length=10, choices=ImportStatus.choices, db_index=True)
    version = models.PositiveIntegerField(default=0)  # Rises with every step, so an older one cannot write.
    is_claimed = models.BooleanField(default=False)
    attempts = models.PositiveSmallIntegerField(default=0)
    heard_at = models.DateTimeField(default=timezone.now)
    progress = models.PositiveSmallIntegerField(default=0)  # Per cent.
    message = models.TextField(blank=True)  # A packed phrase: why it was refused, or is previewed again.

    fingerprint = models.CharField(max_length=64, blank=True)  # Of what the preview promises.
    new = models.PositiveIntegerField(default=0)
    changed = models.PositiveIntegerField(default=0)
    unchanged = models.PositiveIntegerField(default=0)
    cancelled = models.PositiveIntegerField(default=0)
    faulty = models.PositiveIntegerField(default=0)

    objects = ImportQuerySet.as_manager()

    class Meta:
        verbose_name = _("import")
        verbose_name_plural = _("imports")
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("import", args=[self.pk])

    @property
    def is_busy(self) -> bool:
        return self.status in (ImportStatus.CHECKING, ImportStatus.STORING)

    @property
    def good(self) -> int:
        return self.new + self.changed + self.unchanged + self.cancelled


class ImportFile(models.Model):
    """What is large about an import, and may be personal. All of it is compressed."""

    class Kind(models.TextChoices):
        UPLOAD = "upload"
        REPORT = "report"
        REST = "rest"  # The rows that are left to mend.
        REFERENCES = "references"

    job = models.ForeignKey(OrderImport, models.CASCADE, related_name="files")
    kind = models.CharField(max_length=10, choices=Kind.choices)
    packed = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["job", "kind"], name="one_file_of_a_kind")]

    def __str__(self) -> str:
        return f"{self.job_id} {self.kind}"

    @classmethod
    def holding(cls, kind: Kind, content: object) -> "ImportFile":
        """Bytes, or anything else as JSON."""
        data = content if isinstance(content, bytes) else json.dumps(content, cls=DjangoJSONEncoder).encode()
        return cls(kind=kind, packed=zlib.compress(data, level=1))

    @property
    def content(self) -> bytes:
        return zlib.decompress(self.packed)

    @cached_property
    def data(self) -> Any:
        return json.loads(self.content)
