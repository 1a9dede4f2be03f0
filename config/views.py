"""Health, and the answers for requests that no view takes."""

import sys

from django.db import DatabaseError, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from planning.models import Housekeeping


@never_cache
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    try:
        state = {"database": True, "worker": Housekeeping.current().worker_is_alive}
    except (DatabaseError, InterfaceError):
        state = {"database": False, "worker": False}
    return JsonResponse(state, status=200 if all(state.values()) else 503)


def _error(request: HttpRequest, status: int, message: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"message": message, "errors": {}}, status=status)
    # Without the request: the session's database may be the very thing that failed.
    return HttpResponse(render_to_string("error.html", {"message": message}), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(
        request, 400, _("This request is malformed, too large, or for a name not in ALLOWED_HOSTS.")
    )


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(request, 403, _("This page is not for your role."))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return _error(request, 403, _("This form has expired. Go back, reload the page and try again."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(request, 404, _("There is nothing at this address."))


def server_error(request: HttpRequest) -> HttpResponse:
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        response = _error(request, 503, _("The database is away, busy or full. Try again in a moment."))
        response["Retry-After"] = "5"
        return response
    return _error(request, 500, _("Something went wrong on the server. Its log says what."))
