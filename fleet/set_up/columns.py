"""A cell to the value of a model's field, and back."""

from collections.abc import Iterable
from datetime import date, time
from decimal import Decimal
from functools import partial
from typing import Any

from django.db import models
from django.utils.translation import gettext as _

from fleet import clock
from fleet.models.fields import MAX_AMOUNT, AmountField, plain
from fleet.sheets import cells
from fleet.sheets.dates import read_date
from fleet.sheets.findings import BadValue
from fleet.sheets.reading import Row
from fleet.sheets.text import fold

_DECIMALS = 6
_KEPT_IF_EMPTY = (models.BooleanField, models.DateField)  # An empty cell must not bring a retired truck back.


def names(**listed: str) -> dict[str, list[str]]:
    """Each field's own name, which exports use, and the others that people give its column."""
    return {field: [field, *others.split(", ")] for field, others in listed.items()}


def fill(subject: models.Model, row: Row, fields: Iterable[str]) -> bool:
    """Sets the fields that the file has columns for. Returns whether any differed."""
    differs = False
    for name in fields:
        if name in row.texts:
            faults = len(row.findings.faults)
            value = row.read(name, partial(_read, subject, name))
            if len(row.findings.faults) == faults and value != getattr(subject, name):
                setattr(subject, name, value)
                differs = True
    return differs


def written(subject: models.Model, fields: Iterable[str]) -> list[object]:
    values = (getattr(subject, name) for name in fields)
    return [Decimal(plain(value)) if isinstance(value, Decimal) else value for value in values]


def check_period(start: time, end: time) -> None:
    if start.second or end.second:
        raise BadValue(_("Give hours and minutes only, like 09:00."))
    if not clock.minutes(start, end):
        raise BadValue(_("The end must come after the start. For midnight, give 00:00."))


def _read(subject: models.Model, name: str, text: str) -> Any:
    field = subject._meta.get_field(name)
    assert isinstance(field, models.Field)
    if isinstance(field, models.CharField):
        return cells.valid_for(type(subject), name, text)
    if fold(text) not in ("", "-"):
        return cells.valid_for(type(subject), name, _value(field, text))
    if isinstance(field, _KEPT_IF_EMPTY):
        return getattr(subject, name)
    if field.null or field.has_default():
        return field.get_default()
    if isinstance(field, models.IntegerField):
        return 0
    raise BadValue(_("Write a number, like 12.5."))


def _value(field: "models.Field[Any, Any]", text: str) -> object:
    match field:
        case AmountField():
            amount = cells.read_number(fold(text).removesuffix("km").strip() if "km" in text else text)
            return round(amount, _DECIMALS) if abs(amount) <= MAX_AMOUNT else amount
        case models.FloatField():
            return cells.read_degrees(90 if "latitude" in field.name else 180, text)
        case models.BooleanField():
            return cells.read_flag(text)
        case models.DateField():
            return _day(text)
    if not any(map(str.isdigit, text)):
        raise BadValue(_("Write a whole number."))
    return cells.read_whole(text)


def _day(text: str) -> date:
    readings: set[date] = {day for day in read_date(text) if day}
    if len(readings) != 1:
        raise BadValue(_("This may be day first or month first. Write it like 2030-03-14."))
    return readings.pop()
