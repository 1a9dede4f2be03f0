"""Every API error is {"message": text, "errors": {field: [text]}}."""

from collections.abc import Iterator
from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.settings import api_settings

from fleet.errors import Refused


def one_error_shape(error: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler  # That module reads the setting that names this one.

    if isinstance(error, Refused):
        return Response({"message": error.message, "errors": error.errors}, error.http_status)
    response = exception_handler(exceptions.NotFound() if isinstance(error, Http404) else error, context)
    if response is None:
        return None
    if not isinstance(error, exceptions.ValidationError):
        response.data = {"message": response.data["detail"], "errors": {}}
        return response
    errors = by_field(error)
    summary = " ".join(f"{field}: {texts[0]}" for field, texts in list(errors.items())[:3])
    response.data = {
        "message": _("The request is not valid. %(faults)s") % {"faults": summary},
        "errors": errors,
    }
    return response


def by_field(error: exceptions.ValidationError, whole: str = "body") -> dict[str, list[str]]:
    """Nested fields are named like "boxes.dry". A fault of no one field goes under `whole`."""
    errors: dict[str, list[str]] = {}
    for field, text in _flatten(error.detail):
        errors.setdefault(field or whole, []).append(text)
    return errors


def _flatten(detail: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            own = key == api_settings.NON_FIELD_ERRORS_KEY
            yield from _flatten(inner, path if own else f"{path}.{key}".lstrip("."))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _flatten(inner, path)
    else:
        yield path, str(detail)
