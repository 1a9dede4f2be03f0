"""What the pages share that keep themselves up to date."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import wraps
from threading import BoundedSemaphore
from typing import Any

from django.http import HttpResponse
from django.utils import timezone, translation

from fleet.access import Request
from floor.services.screens import pulse

# After an approval every phone wants its list. Were they all let in, taps would wait behind them.
REDRAWS = BoundedSemaphore(2)


def live(view: Callable[[Request, str], HttpResponse]) -> Callable[[Request], HttpResponse]:
    """Answers 204 to a page that asks again and would not change, and 202 if it should ask again shortly."""

    @wraps(view)
    def unless_unchanged(request: Request) -> HttpResponse:
        stamp = f"{pulse.stamp(request.user)} {translation.get_language()}"
        if not (shown := request.headers.get("X-Stamp")):  # Somebody has opened the page, or has tapped.
            return view(request, stamp)
        if shown == stamp:
            return HttpResponse(status=204)
        if not REDRAWS.acquire(blocking=False):
            return HttpResponse(status=202)
        try:
            return view(request, stamp)
        finally:
            REDRAWS.release()

    return unless_unchanged


def day_context(day: date) -> dict[str, Any]:
    return {
        "day": day,
        "is_today": day == timezone.localdate(),
        "previous_day": day - timedelta(days=1),
        "next_day": day + timedelta(days=1),
    }
