"""How money, shares, dates and stored phrases are written on every page."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django import template
from django.conf import settings
from django.forms import BoundField, CheckboxInput, RadioSelect, Select
from django.utils.translation import get_language

from fleet import clock, language, local_forms

register = template.Library()
number = register.filter(local_forms.number)
register.filter(language.say)


@register.filter
def euros(value: float | Decimal | None, decimals: int = 2) -> str:
    return "–" if value is None else local_forms.euros(value, decimals)


@register.filter
def signed_euros(value: float | Decimal) -> str:
    text = euros(value)
    return text if text.startswith("−") else f"+{text}"


@register.filter
def percent(share: float | Decimal | None, decimals: int = 0) -> str:
    return "–" if share is None else local_forms.percent(share, decimals)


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


@register.simple_tag
def other_languages() -> list[tuple[str, str]]:
    """Django's own tag would translate their names, which must be legible to those who need them."""
    return [(code, name) for code, name in settings.LANGUAGES if code != get_language()]
