from datetime import time
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models, transaction
from django.db.models import F, Q
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fleet import clock, local_forms
from fleet.models.fields import (
    MAX_AMOUNT,
    AmountField,
    ClockField,
    CountField,
    Weekday,
    ends_after_start,
    validate_code,
    validate_day,
)
from fleet.models.user import Role, User


class Truck(models.Model):
    code = models.CharField(_("code"), max_length=40, validators=[validate_code], help_text=_("Like T01."))
    name = models.CharField(_("name or plate"), max_length=100, blank=True)
    driver = models.OneToOneField(
        User,
        models.SET_NULL,
        verbose_name=_("driver"),
        null=True,
        blank=True,
        limit_choices_to={"role": Role.DRIVER},
        help_text=_("Sees this truck's trips from now on."),
    )
    is_active = models.BooleanField(
        _("in the fleet"), default=True, help_text=_("Untick to retire the truck and keep its history.")
    )
    joined = models.DateField(_("in service since"), default=timezone.localdate, validators=[validate_day])

    dry_capacity = CountField(_("dry boxes"))
    fresh_capacity = CountField(_("fresh boxes"))
    frozen_capacity = CountField(_("frozen boxes"))

    km_cost = AmountField(_("€ per km"))
    box_cost = AmountField(_("€ per box"), default=0)
    home_charge = AmountField(_("€ per home order"), default=0)
    pickup_charge = AmountField(_("€ per store order"), default=0)
    hire_per_day = AmountField(
        _("€ hire per day"),
        default=0,
        help_text=_("When hiring the fewest, a truck with any trip costs this for every day planned."),
    )

    class Meta:
        verbose_name = _("truck")
        verbose_name_plural = _("trucks")
        ordering = ["code"]
        constraints = [
            models.UniqueConstraint(
                Lower("code"), name="truck_code", violation_error_message=_("Another truck has this code.")
            ),
            models.CheckConstraint(
                name="truck_tariffs",
                condition=Q(
                    km_cost__gte=0,
                    box_cost__gte=0,
                    home_charge__gte=0,
                    pickup_charge__gte=0,
                    hire_per_day__gte=0,
                ),
            ),
        ]

    def __str__(self) -> str:
        return self.code

    @transaction.atomic
    def save(self, **options: Any) -> None:
        super().save(**options)
        now = timezone.now()
        self.driver_terms.filter(until=None).exclude(driver=self.driver_id).update(until=now)
        if self.driver_id:
            self.driver_terms.get_or_create(driver_id=self.driver_id, until=None, defaults={"since": now})


class DriverTerm(models.Model):
    """Who drove a truck when, so that a new driver never sees the last one's customers."""

    truck = models.ForeignKey(Truck, models.CASCADE, related_name="driver_terms")
    driver = models.ForeignKey(User, models.CASCADE, related_name="driver_terms")
    since = models.DateTimeField()
    until = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["truck"], condition=Q(until=None), name="one_driver_at_a_time")
        ]

    def __str__(self) -> str:
        return f"{self.truck}: {self.driver}"


class TruckPeriod(models.Model):
    """Hours of a day, and the room in them where it differs from the truck's own."""

    start = ClockField(_("from"), default=time(0))
    end = ClockField(_("until"), default=time(0), help_text=_("00:00 to 00:00 is the whole day."))
    dry_capacity = CountField(_("dry boxes"), null=True, blank=True)
    fresh_capacity = CountField(_("fresh boxes"), null=True, blank=True)
    frozen_capacity = CountField(_("frozen boxes"), null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def minutes(self) -> range:
        return clock.minutes(self.start, self.end)


class TruckShift(TruckPeriod):
    truck = models.ForeignKey(Truck, models.CASCADE, related_name="shifts")
    weekday = models.PositiveSmallIntegerField(_("weekday"), choices=Weekday.choices)

    class Meta:
        verbose_name = _("weekly shift")
        verbose_name_plural = _("weekly shifts")
        ordering = ["weekday", "start"]
        constraints = [
            models.UniqueConstraint(fields=["truck", "weekday", "start"], name="one_shift_per_start"),
            ends_after_start("shift_ends_after_start"),
        ]

    def __str__(self) -> str:
        return f"{self.get_weekday_display()} {clock.hours_label(self.start, self.end)}"


class TruckException(TruckPeriod):
    truck = models.ForeignKey(Truck, models.CASCADE, verbose_name=_("truck"), related_name="exceptions")
    first_day = models.DateField(_("first day"), validators=[validate_day])
    last_day = models.DateField(_("last day"), validators=[validate_day])
    is_on_the_road = models.BooleanField(
        _("on the road"),
        default=False,
        help_text=_("Leave unticked for the workshop. Tick for an extra shift, or for other compartments."),
    )
    reason = models.CharField(_("reason"), max_length=200, blank=True)

    class Meta:
        verbose_name = _("truck exception")
        verbose_name_plural = _("truck exceptions")
        ordering = ["-first_day", "truck__code"]
        constraints = [
            models.CheckConstraint(
                name="truck_exception_days",
                condition=Q(last_day__gte=F("first_day")),
                violation_error_message=_("The last day cannot come before the first."),
            ),
            ends_after_start("truck_exception_ends_after_start"),
        ]

    def __str__(self) -> str:
        return f"{self.truck}, {clock.day_label(self.first_day)}"


class PayAdjustment(models.Model):
    """Pay that a truck earned outside Crateplan, or a correction."""

    truck = models.ForeignKey(Truck, models.CASCADE, verbose_name=_("truck"), related_name="pay_adjustments")
    date = models.DateField(
        _("date"),
        validators=[validate_day],
        help_text=_("Counts as previous pay in plans that start after it."),
    )
    amount = models.DecimalField(
        _("amount"),
        max_digits=12,
        decimal_places=2,
        validators=[MinValueValidator(-MAX_AMOUNT), MaxValueValidator(MAX_AMOUNT)],
        help_text=_("€; negative to take away."),
    )
    reason = models.CharField(_("reason"), max_length=200, blank=True)

    class Meta:
        verbose_name = _("pay adjustment")
        verbose_name_plural = _("pay adjustments")
        ordering = ["-date", "truck__code"]

    def __str__(self) -> str:
        return f"{self.truck}, {clock.day_label(self.date)}: {local_forms.euros(self.amount)}"
