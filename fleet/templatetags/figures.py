"""How money, shares and dates are written on every page."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django import template
from django.forms import BoundField, CheckboxInput, RadioSelect, Select
from django.utils import formats

from fleet import clock

register = template.Library()


@register.filter
def number(value: float | Decimal, decimals: int = 0) -> str:
    return formats.number_format(Decimal(f"{value:.{decimals}f}") + 0, decimals, force_grouping=True)


@register.filter
def euros(value: float | Decimal | None, decimals: int = 2) -> str:
    if value is None:
        return "–"
    text = number(value, decimals)
    return f"−€{text[1:]}" if text.startswith("-") else f"€{text}"


@register.filter
def signed_euros(value: float | Decimal) -> str:
    text = euros(value)
    return text if text.startswith("−") else f"+{text}"


@register.filter
def percent(share: float | Decimal | None, decimals: int = 0) -> str:
    return "–" if share is None else f"{number(share * 100, decimals)}%"


@register.filter
def day(value: date) -> str:
    return clock.day_label(value)


@register.filter
def when(value: datetime) -> str:
    return clock.moment_label(value)


@register.filter
def control(field: BoundField) -> Any:
    """The field's input, with Bootstrap's classes."""
    widget = field.field.widget
    style = "form-select" if isinstance(widget, Select) else "form-control"
    if isinstance(widget, CheckboxInput | RadioSelect):
        style = "form-check-input"
    return field.as_widget(attrs={"class": f"{style} is-invalid" if field.errors else style})
