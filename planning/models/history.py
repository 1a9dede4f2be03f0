"""What happened on the floor. It belongs to orders and trucks, not to a plan, so it survives re-plans."""

from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fleet import clock
from fleet.models import Area, Region, Truck, User
from orders.models import Order
from planning.models.plan import MoneyField


class InWindow(models.Model):
    date = models.DateField()
    start = models.TimeField()
    end = models.TimeField()

    class Meta:
        abstract = True

    @property
    def hours(self) -> str:
        return clock.hours_label(self.start, self.end)


class PickedQuerySet(models.QuerySet["Picked"]):
    def usable(self) -> "PickedQuerySet":
        """Fresh boxes do not keep: when an order moves to another window, they are picked anew."""
        keeps = ~Q(area=Area.FRESH) | Q(date=F("order__date"), start=F("order__start"))
        return self.filter(keeps, boxes__gt=F("put_back"))


class Picked(InWindow):
    """Boxes that are picked, counted in the window for which the pick was planned."""

    order = models.ForeignKey(Order, models.PROTECT, related_name="picked")
    area = models.CharField(max_length=10, choices=Area.choices)
    boxes = models.PositiveIntegerField()
    put_back = models.PositiveIntegerField(default=0)  # Those of them that the order no longer wanted.
    at = models.DateTimeField(default=timezone.now)
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # None: its time passed.

    objects = PickedQuerySet.as_manager()

    class Meta:
        indexes = [models.Index(fields=["date", "start"])]

    def __str__(self) -> str:
        return f"{self.order}, {self.area}"

    @property
    def in_hand(self) -> int:
        return self.boxes - self.put_back


class Journey(InWindow):
    """A trip that was driven, priced for the orders that it really carried."""

    truck = models.ForeignKey(Truck, models.PROTECT, related_name="journeys", db_index=False)
    region = models.ForeignKey(Region, models.PROTECT, related_name="journeys")
    left_at = models.DateTimeField()
    back_at = models.DateTimeField(null=True)  # Only ever reported, never presumed.
    home_orders = models.PositiveIntegerField()
    store_orders = models.PositiveIntegerField()
    boxes = models.PositiveIntegerField()
    km = models.FloatField()
    travel = MoneyField()
    charges = MoneyField()
    handling = MoneyField()
    pay = MoneyField()

    class Meta:
        ordering = ["date", "start"]
        indexes = [models.Index(fields=["truck", "date"], name="journeys_of_a_truck")]
        constraints = [
            models.UniqueConstraint(
                fields=["date", "start", "truck"], name="one_journey_per_truck_and_window"
            )
        ]

    def __str__(self) -> str:
        return f"{self.truck}, {clock.day_label(self.date)} {self.hours}"


class StopState(models.TextChoices):
    LOADED = "loaded", _("Loaded")
    ON_THE_WAY = "on_the_way", _("Left the warehouse")
    DELIVERED = "delivered", _("Delivered")
    FAILED = "failed", _("Delivery failed")


class Failure(models.TextChoices):
    NOBODY_HOME = "nobody_home", _("Nobody there")
    NOT_FOUND = "not_found", _("Address not found")
    REFUSED = "refused", _("The customer refused it")
    DAMAGED = "damaged", _("Damaged or missing boxes")
    OTHER = "other", _("Another reason")


class StopQuerySet(models.QuerySet["Stop"]):
    def still_booked(self) -> "StopQuerySet":
        return self.filter(date=F("order__date"), start=F("order__start"), region=F("order__region"))


class Stop(InWindow):
    """One attempt to deliver an order, from the moment that it is on a truck."""

    order = models.ForeignKey(Order, models.PROTECT, related_name="stops")
    truck = models.ForeignKey(Truck, models.PROTECT, related_name="stops", db_index=False)
    region = models.ForeignKey(Region, models.PROTECT, related_name="+")
    journey = models.ForeignKey(Journey, models.PROTECT, null=True, related_name="stops")
    state = models.CharField(max_length=20, choices=StopState.choices)
    failure = models.CharField(max_length=20, choices=Failure.choices, blank=True)
    note = models.CharField(max_length=500, blank=True)  # Who took it, or why it failed.
    returned_boxes = models.PositiveIntegerField(default=0)
    at = models.DateTimeField(default=timezone.now)
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # None: its time passed.

    objects = StopQuerySet.as_manager()

    class Meta:
        ordering = ["date", "start"]
        indexes = [models.Index(fields=["truck", "date"], name="stops_of_a_truck")]
        constraints = [
            models.UniqueConstraint(fields=["date", "start", "order"], name="one_attempt_per_window"),
            models.CheckConstraint(
                name="only_loaded_stops_have_not_left",
                condition=Q(state="loaded", journey=None) | (~Q(state="loaded") & Q(journey__isnull=False)),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.order}: {self.get_state_display()}"
