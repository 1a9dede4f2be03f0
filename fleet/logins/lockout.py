"""After a few wrong passwords, one name is locked at one address for a while. django-axes counts."""

from typing import Any

from axes.models import AccessAttempt
from django.conf import settings
from django.db.models import Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from fleet import audit
from fleet.models import User


def locked_out_page(request: HttpRequest, *details: Any) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    response = render(request, "registration/locked.html", {"minutes": seconds // 60}, status=429)
    response["Retry-After"] = seconds
    return response


def locked_names() -> Any:
    """A query."""
    recent = AccessAttempt.objects.filter(attempt_time__gte=timezone.now() - settings.AXES_COOLOFF_TIME)
    tallies = recent.values("username", "ip_address").annotate(failures=Sum("failures_since_start"))
    return tallies.filter(failures__gte=settings.AXES_FAILURE_LIMIT).values_list("username", flat=True)


def unlock(user: User) -> None:
    if user.username in locked_names():
        audit.record(user, "unlocked")
    AccessAttempt.objects.filter(username=user.username).delete()
