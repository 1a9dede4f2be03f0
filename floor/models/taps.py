"""Everything that people report from the floor."""

from uuid import uuid4

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fleet.models import Area, Truck, User
from orders.models import Order
from planning.models import Failure
from planning.services.slot import Slot


class Action(models.TextChoices):
    PICK = "pick", _("Picked")
    UNPICK = "unpick", _("Pick undone")
    TAKE_OVER = "take_over", _("Pick taken over")
    GIVE_BACK = "give_back", _("Pick given back")
    ITEM_MISSING = "item_missing", _("An item is missing")
    BOX_COUNT = "box_count", _("A different number of boxes")
    PUT_BACK = "put_back", _("Put back on the shelves")
    UNDO_PUT_BACK = "undo_put_back", _("Put-back undone")
    LOAD = "load", _("Loaded")
    UNLOAD = "unload", _("Taken off the truck")
    DELIVER = "deliver", _("Delivered")
    FAIL = "fail", _("Delivery failed")
    REOPEN = "reopen", _("Back on the route")
    RETURN = "return", _("Boxes returned")
    BACK = "back", _("Back at the warehouse")
    NOT_BACK = "not_back", _("Still on the road")


class Tap(models.Model):
    """One report, and how it was answered. Its key makes it count once, however often it is sent."""

    key = models.UUIDField(default=uuid4)
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    action = models.CharField(max_length=20, choices=Action.choices)
    made_at = models.DateTimeField(default=timezone.now)
    was_offline = models.BooleanField(default=False)  # So its maker could not see the answer in time.

    reference = models.CharField(max_length=64, blank=True)
    order = models.ForeignKey(Order, models.PROTECT, null=True, related_name="taps")
    area = models.CharField(max_length=10, choices=Area.choices, blank=True)
    box = models.PositiveIntegerField(null=True)  # The number on a scanned label.
    boxes = models.PositiveIntegerField(null=True)  # As the list showed, or as counted.
    date = models.DateField(null=True)  # With `start`: the window that the list showed.
    start = models.TimeField(null=True)
    truck = models.ForeignKey(Truck, models.PROTECT, null=True, related_name="+", db_index=False)
    failure = models.CharField(max_length=20, choices=Failure.choices, blank=True)
    note = models.CharField(max_length=500, blank=True)

    had_effect = models.BooleanField(default=False)
    refusal = models.TextField(blank=True)  # As its maker was told.
    refusal_status = models.PositiveSmallIntegerField(null=True)
    was_second = models.BooleanField(default=False)  # A colleague had picked it already.

    class Meta:
        ordering = ["made_at", "id"]
        constraints = [models.UniqueConstraint(fields=["by", "key"], name="a_tap_counts_once")]
        indexes = [models.Index(fields=["date"], condition=Q(was_second=True), name="second_taps")]

    def __str__(self) -> str:
        return f"{self.reference}: {self.get_action_display()}"

    @property
    def slot(self) -> Slot | None:
        return None if self.date is None or self.start is None else Slot(self.date, self.start)


class Problem(models.Model):
    """A tap that a supervisor has to look at."""

    tap = models.OneToOneField(Tap, models.PROTECT, related_name="problem")
    settled_at = models.DateTimeField(null=True)
    settled_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["id"], condition=Q(settled_at=None), name="open_problems")]

    def __str__(self) -> str:
        return str(self.tap)

    @property
    def kind(self) -> str:
        """Beyond what pickers report, it is a tap that did not fit the plan or the order."""
        is_report = self.tap.action in (Action.ITEM_MISSING, Action.BOX_COUNT) and not self.tap.refusal
        return self.tap.action if is_report else "conflict"
