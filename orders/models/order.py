from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fleet import clock
from fleet.models import Area, Region
from fleet.models.fields import validate_code, validate_day
from orders.change_time import change_time

MAX_BOXES_PER_AREA = 9_999


class Mode(models.TextChoices):
    HOME = "home", _("Home delivery")
    COLLECT = "collect", _("Collect at the store")
    DRIVE = "drive", _("Drive-through")


class OrderStatus(models.TextChoices):
    NEW = "new", _("Not planned yet")
    PLANNED = "planned", _("Planned")
    CHANGED = "changed", _("Changed since planned")
    ON_HOLD = "on_hold", _("On hold: no truck")
    LOADED = "loaded", _("Loaded")
    ON_THE_WAY = "on_the_way", _("Left the warehouse")
    DELIVERED = "delivered", _("Delivered")
    FAILED = "failed", _("Delivery failed")
    CANCELLED = "cancelled", _("Cancelled")


NEEDS_PLANNING = (OrderStatus.NEW, OrderStatus.CHANGED)
IN_A_PLAN = (OrderStatus.PLANNED, OrderStatus.CHANGED, OrderStatus.ON_HOLD, OrderStatus.LOADED)
IN_THE_WAREHOUSE = (OrderStatus.NEW, *IN_A_PLAN)


def validate_reference(reference: str) -> None:
    validate_code(reference)
    if {".", "..", ""} & set(reference.split("/")):  # Clients and proxies would rewrite its address.
        raise ValidationError(
            _("A reference cannot be just dots, or have a slash at an end or twice in a row.")
        )


class OrderQuerySet(models.QuerySet["Order"]):
    def live(self) -> "OrderQuerySet":
        return self.exclude(status=OrderStatus.CANCELLED)

    def set_status(self, status: OrderStatus) -> None:
        self.exclude(status=status).update(status=status, updated_at=change_time())


class Order(models.Model):
    reference = models.CharField(_("reference"), max_length=64, unique=True, validators=[validate_reference])
    # The window as the customer chose it. It stays, whatever becomes of the weekly pattern.
    date = models.DateField(_("date"), validators=[validate_day])
    start = models.TimeField(_("start"))
    end = models.TimeField(_("end"))
    region = models.ForeignKey(Region, models.PROTECT, verbose_name=_("region"), related_name="orders")
    mode = models.CharField(_("mode"), max_length=10, choices=Mode.choices)
    dry = models.PositiveIntegerField(_("dry"), default=0, validators=[MaxValueValidator(MAX_BOXES_PER_AREA)])
    fresh = models.PositiveIntegerField(
        _("fresh"), default=0, validators=[MaxValueValidator(MAX_BOXES_PER_AREA)]
    )
    frozen = models.PositiveIntegerField(
        _("frozen"), default=0, validators=[MaxValueValidator(MAX_BOXES_PER_AREA)]
    )

    customer = models.CharField(_("customer"), max_length=200, blank=True)
    address = models.CharField(_("address"), max_length=500, blank=True)
    postcode = models.CharField(_("postcode"), max_length=20, blank=True)
    latitude = models.FloatField(
        _("latitude"), null=True, blank=True, validators=[MinValueValidator(-90), MaxValueValidator(90)]
    )
    longitude = models.FloatField(
        _("longitude"), null=True, blank=True, validators=[MinValueValidator(-180), MaxValueValidator(180)]
    )
    phone = models.CharField(_("phone"), max_length=50, blank=True)
    notes = models.CharField(_("notes"), max_length=2000, blank=True)

    status = models.CharField(
        _("status"), max_length=20, choices=OrderStatus.choices, default=OrderStatus.NEW
    )
    status_if_restored = models.CharField(max_length=20, choices=OrderStatus.choices, default=OrderStatus.NEW)
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)
    erased_at = models.DateTimeField(null=True, editable=False)  # When its personal data was.
    split_from = models.ForeignKey("self", models.SET_NULL, null=True, editable=False, related_name="parts")

    objects = OrderQuerySet.as_manager()

    class Meta:
        verbose_name = _("order")
        verbose_name_plural = _("orders")
        indexes = [
            models.Index(fields=["date", "start"]),
            models.Index(fields=["status", "date"]),
            models.Index(fields=["status", "id"]),
            models.Index(fields=["updated_at", "id"]),
        ]
        constraints = [
            models.CheckConstraint(
                name="order_has_a_box", condition=Q(dry__gt=0) | Q(fresh__gt=0) | Q(frozen__gt=0)
            ),
            models.CheckConstraint(name="order_has_a_mode", condition=Q(mode__in=Mode.values)),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("order", args=[self.pk])

    @property
    def boxes(self) -> dict[Area, int]:
        return {Area.DRY: self.dry, Area.FRESH: self.fresh, Area.FROZEN: self.frozen}

    @property
    def hours(self) -> str:
        return clock.hours_label(self.start, self.end)

    @property
    def is_cancelled(self) -> bool:
        return self.status == OrderStatus.CANCELLED
