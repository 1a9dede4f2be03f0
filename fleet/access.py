"""Who may open a page."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import resolve_url
from django.utils.cache import add_never_cache_headers
from django_htmx.http import HttpResponseClientRedirect
from django_htmx.middleware import HtmxDetails

from fleet.models import Role, User

View = Callable[..., HttpResponseBase]


class Request(HttpRequest):
    """The type of a request that has passed `for_roles`."""

    user: User
    htmx: HtmxDetails


def for_roles(*roles: Role) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                if cast(Request, request).htmx:
                    return HttpResponseClientRedirect(resolve_url("login"))
                return redirect_to_login(request.get_full_path())
            if request.user.role not in roles:
                raise PermissionDenied
            response = view(request, *args, **kwargs)
            add_never_cache_headers(response)  # Phones and desks are shared.
            return response

        return guarded

    return decorate
