"""Field types that the models share."""

from datetime import date, time
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from fleet import clock

MAX_AMOUNT = 100_000
MAX_BOXES = 1_000_000

validate_code = RegexValidator(r"\A[^\x00-\x1f\x7f]+\Z", _("Use one line of text."))


class Area(models.TextChoices):
    DRY = "dry", _("Dry")
    FRESH = "fresh", _("Fresh")
    FROZEN = "frozen", _("Frozen")


class Weekday(models.IntegerChoices):
    MONDAY = 0, _("Monday")
    TUESDAY = 1, _("Tuesday")
    WEDNESDAY = 2, _("Wednesday")
    THURSDAY = 3, _("Thursday")
    FRIDAY = 4, _("Friday")
    SATURDAY = 5, _("Saturday")
    SUNDAY = 6, _("Sunday")


def plain(amount: Decimal) -> str:
    """2.5 for 2.500000."""
    return format(amount.normalize(), "f")


class _AmountInput(forms.NumberInput):
    def format_value(self, value: Any) -> str | None:
        return plain(value) if isinstance(value, Decimal) else super().format_value(value)


class AmountField(models.DecimalField):  # type: ignore[type-arg]
    """A price or a distance. Six decimals, so that a week's hire divided by seven adds up again."""

    default_validators = [MinValueValidator(0), MaxValueValidator(MAX_AMOUNT)]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_digits": 16, "decimal_places": 6} | kwargs)

    def formfield(self, *args: Any, **kwargs: Any) -> forms.Field | None:
        return super().formfield(*args, **{"widget": _AmountInput(attrs={"step": "any"})} | kwargs)


class CountField(models.PositiveIntegerField):  # type: ignore[type-arg]
    default_validators = [MaxValueValidator(MAX_BOXES)]


def validate_whole_minute(value: time) -> None:
    if value.second or value.microsecond:
        raise ValidationError(_("Give hours and minutes only, like 09:00."))


def validate_day(value: date) -> None:
    if not clock.FIRST_DAY <= value <= clock.LAST_DAY:
        raise ValidationError(_("The year must be from 2000 to 2999."))


class ClockField(models.TimeField):  # type: ignore[type-arg]
    default_validators = [validate_whole_minute]

    def formfield(self, *args: Any, **kwargs: Any) -> forms.Field | None:
        widget = forms.TimeInput(attrs={"type": "time"}, format="%H:%M")
        return super().formfield(*args, **kwargs | {"widget": widget})


def ends_after_start(name: str) -> models.CheckConstraint:
    return models.CheckConstraint(
        name=name,
        condition=models.Q(end__gt=models.F("start")) | models.Q(end=clock.MIDNIGHT),
        violation_error_message=_("The end must come after the start. For midnight, give 00:00."),
    )
