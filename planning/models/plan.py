"""A plan and its rows. They keep the figures that they were priced with."""

from decimal import Decimal
from typing import Any

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from fleet import clock
from fleet.models import Area, Region, Truck, User
from orders.models import Order
from planning.models.run import Run, StoredFile
from planning.optimizer.options import relative_gap


class MoneyField(models.DecimalField):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_digits": 18, "decimal_places": 2} | kwargs)


def money(euros: float) -> Decimal:
    return Decimal(f"{euros:.2f}")


class PlanStatus(models.TextChoices):
    DRAFT = "draft", _("Draft")
    APPROVED = "approved", _("Approved")
    REJECTED = "rejected", _("Rejected")
    SUPERSEDED = "superseded", _("Superseded")


class Plan(models.Model):
    run = models.OneToOneField(Run, models.PROTECT, related_name="plan")
    file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")
    status = models.CharField(
        max_length=20, choices=PlanStatus.choices, default=PlanStatus.DRAFT, db_index=True
    )
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # None: Crateplan did.
    decided_at = models.DateTimeField(null=True)
    approval_number = models.PositiveIntegerField(null=True, unique=True)
    revision = models.PositiveIntegerField(default=0)  # Counts a supervisor's moves.

    picking_cost = MoneyField()
    travel_cost = MoneyField()
    charges_cost = MoneyField()
    handling_cost = MoneyField()
    availability_cost = MoneyField()
    total_cost = MoneyField()
    lower_bound = MoneyField(null=True)
    cost_of_bands = MoneyField(null=True)
    order_count = models.PositiveIntegerField()
    undelivered_count = models.PositiveIntegerField()
    overtime_boxes = models.PositiveIntegerField()
    band_excess = models.JSONField()  # By "dry", "frozen" and "pay".
    rules = models.JSONField()  # As in the problem file.
    shortages = models.JSONField()  # See services.shortages.
    difference = models.JSONField(null=True)  # See services.difference. None: no plan was in force.

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(
                name="approved_plans_are_numbered",
                condition=Q(status__in=["draft", "rejected"], approval_number=None)
                | Q(status__in=["approved", "superseded"], approval_number__isnull=False),
            )
        ]

    def __str__(self) -> str:
        return gettext("Plan %(number)s") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("plan", args=[self.pk])

    @property
    def is_draft(self) -> bool:
        return self.status == PlanStatus.DRAFT

    @property
    def has_shortages(self) -> bool:
        return bool(self.undelivered_count or self.overtime_boxes)

    @property
    def misses_a_band(self) -> bool:
        return any(self.band_excess.values())

    @property
    def gap(self) -> float | None:
        return (
            None
            if self.lower_bound is None
            else relative_gap(float(self.total_cost), float(self.lower_bound))
        )

    @property
    def cost_per_order(self) -> Decimal | None:
        delivered = self.order_count - self.undelivered_count
        return self.total_cost / delivered if delivered else None


class PlanWindow(models.Model):
    """Plans come into force window by window, so a newer plan can replace part of an older one."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="windows")
    date = models.DateField()
    start = models.TimeField()
    end = models.TimeField()
    departs_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    capacity = models.JSONField()  # Boxes by area.
    picked = models.JSONField()  # Likewise, with fixed work.
    picking_cost = MoneyField()
    call_out_cost = MoneyField(default=0)  # Its part of the plan's availability cost. The rest is hire.
    off_the_road = models.JSONField()  # Truck codes.

    in_force = models.BooleanField(default=False)
    # Whether services.past has recorded these two moments.
    has_departed = models.BooleanField(default=False)
    has_ended = models.BooleanField(default=False)

    class Meta:
        ordering = ["date", "start"]
        indexes = [
            models.Index(
                fields=["date", "start"], condition=Q(in_force=True, has_ended=False), name="windows_ahead"
            )
        ]
        constraints = [
            models.UniqueConstraint(fields=["plan", "date", "start"], name="one_row_per_plan_and_window"),
            models.UniqueConstraint(
                fields=["date", "start"], condition=Q(in_force=True), name="one_plan_in_force_per_window"
            ),
        ]

    def __str__(self) -> str:
        return f"{clock.day_label(self.date)} {self.hours}"

    @property
    def hours(self) -> str:
        return clock.hours_label(self.start, self.end)


class PickQuerySet(models.QuerySet["Pick"]):
    def still_booked(self) -> "PickQuerySet":
        return self.filter(due_date=F("order__date"), due_start=F("order__start"))


class Pick(models.Model):
    window = models.ForeignKey(PlanWindow, models.CASCADE, related_name="picks", db_index=False)
    order = models.ForeignKey(Order, models.PROTECT, related_name="picks")
    area = models.CharField(max_length=10, choices=Area.choices)
    boxes = models.PositiveIntegerField()
    # The order's window when this was planned. The pick lapses if the order moves.
    due_date = models.DateField()
    due_start = models.TimeField()
    is_pinned = models.BooleanField(default=False)

    objects = PickQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["window", "order", "area"], name="one_pick_per_area")]

    def __str__(self) -> str:
        return f"{self.order}, {self.area}"


class Trip(models.Model):
    window = models.ForeignKey(PlanWindow, models.CASCADE, related_name="trips", db_index=False)
    truck = models.ForeignKey(Truck, models.PROTECT, related_name="trips")
    region = models.ForeignKey(Region, models.PROTECT, related_name="trips")
    boxes = models.JSONField()  # By area.
    room = models.JSONField()  # Likewise.
    order_count = models.PositiveIntegerField()
    km = models.FloatField()
    pay = MoneyField()
    tariff = models.JSONField()  # See services.tariff.

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["window", "truck"], name="one_trip_per_truck_and_window")
        ]

    def __str__(self) -> str:
        return f"{self.truck}, {self.window}"

    @property
    def is_pinned(self) -> bool:
        return all(load.is_pinned for load in self.loads.all())


class LoadQuerySet(models.QuerySet["Load"]):
    def still_booked(self) -> "LoadQuerySet":
        """Without the orders that have moved to another window since."""
        return self.filter(order__date=F("window__date"), order__start=F("window__start"))


class Load(models.Model):
    """An order on its trip, or without one and why."""

    window = models.ForeignKey(PlanWindow, models.CASCADE, related_name="loads", db_index=False)
    order = models.ForeignKey(Order, models.PROTECT, related_name="loads")
    trip = models.ForeignKey(Trip, models.CASCADE, null=True, related_name="loads")
    reason = models.TextField(blank=True)  # A packed phrase.
    is_pinned = models.BooleanField(default=False)

    objects = LoadQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["window", "order"], name="an_order_travels_once"),
            models.CheckConstraint(
                name="a_trip_or_a_reason", condition=Q(trip__isnull=False) | ~Q(reason="")
            ),
        ]

    def __str__(self) -> str:
        return str(self.order)


class TruckPay(models.Model):
    """One for each truck that the pay band covers."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="truck_pay", db_index=False)
    truck = models.ForeignKey(Truck, models.PROTECT, related_name="+")
    previous_pay = MoneyField()
    pay = MoneyField()

    class Meta:
        ordering = ["truck__code"]
        constraints = [models.UniqueConstraint(fields=["plan", "truck"], name="one_pay_per_truck")]

    def __str__(self) -> str:
        return str(self.truck)

    @property
    def total(self) -> Decimal:
        total: Decimal = self.previous_pay + self.pay
        return total
