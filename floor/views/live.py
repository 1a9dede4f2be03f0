"""What the pages share that keep themselves up to date."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import wraps
from typing import Any

from django.http import HttpResponse
from django.utils import timezone, translation

from fleet.access import Request
from floor.services import pulse


def live(view: Callable[[Request, str], HttpResponse]) -> Callable[[Request], HttpResponse]:
    """Answers 204 to a page that asks again and would not change."""

    @wraps(view)
    def unless_unchanged(request: Request) -> HttpResponse:
        stamp = f"{pulse.stamp(request.user)} {translation.get_language()}"
        return HttpResponse(status=204) if request.headers.get("X-Stamp") == stamp else view(request, stamp)

    return unless_unchanged


def day_context(day: date) -> dict[str, Any]:
    return {
        "day": day,
        "is_today": day == timezone.localdate(),
        "previous_day": day - timedelta(days=1),
        "next_day": day + timedelta(days=1),
    }
