"""A login lasts as long as it is used, so it never ends in a shift, with taps waiting on a phone."""

import time
from typing import Any

from django.contrib.auth.signals import user_logged_in
from django.contrib.sessions.backends.base import UpdateError
from django.db import DatabaseError
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase

from fleet.audit import Respond

_RENEWED_AT = "renewed_at"
_DAY = 24 * 3600


@receiver(user_logged_in)
def _start_counting(request: HttpRequest, **signal: Any) -> None:
    request.session[_RENEWED_AT] = int(time.time())


def renew_daily(respond: Respond) -> Respond:
    """Django would either never renew a session, or write it on every poll."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.user.is_authenticated and time.time() - request.session.get(_RENEWED_AT, 0) > _DAY:
            _start_counting(request)
            try:
                request.session.save()
            except (DatabaseError, UpdateError):  # A database that takes no writes can still show the plan.
                request.session.modified = False
        return respond(request)

    return middleware
