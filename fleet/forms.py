"""What the forms of all pages share."""

from typing import Any

from django import forms

from fleet.errors import Refused
from fleet.models.fields import validate_day


class DayInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class DayField(forms.DateField):
    widget = DayInput
    default_validators = [validate_day]


def show_refusal(form: forms.BaseForm, refusal: Refused) -> None:
    """Puts each of a service's complaints beside its field."""
    for field, texts in (refusal.errors or {"": [refusal.message]}).items():
        for text in texts:
            form.add_error(field if field in form.fields else None, text)
