"""What the forms of all pages share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponseRedirect
from django.utils.http import url_has_allowed_host_and_scheme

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
    if not refusal.errors or refusal.details:
        form.add_error(None, refusal.message)
    for field, texts in refusal.errors.items():
        for text in texts:
            form.add_error(field if field in form.fields else None, text)


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """For buttons, which have no field to put a complaint beside."""
    try:
        yield
    except Refused as refusal:
        messages.error(request, "\n".join([refusal.message, *refusal.details]))


def checked(form: forms.BaseForm) -> dict[str, Any]:
    """The values of a form that people do not see, such as a button's."""
    if not form.is_valid():
        raise Refused(" ".join(str(text) for texts in form.errors.values() for text in texts))
    return form.cleaned_data


def back(request: HttpRequest, otherwise: str) -> HttpResponseRedirect:
    """To the page whose button was pressed."""
    page = request.POST.get("next", "")
    is_ours = page.startswith("/") and url_has_allowed_host_and_scheme(page, allowed_hosts=None)
    return HttpResponseRedirect(page if is_ours else otherwise)
