"""What the pages share that keep themselves up to date."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import wraps
from threading import BoundedSemaphore
from typing import Any

from django.http import HttpResponse
from django.utils import timezone

from fleet.access import Request
from floor.services.screens import pulse

# After an approval every phone wants its list. Were they all let in, taps would wait behind them.
REDRAWS = BoundedSemaphore(2)
# A list with no news is redrawn when it is a minute old. On a busy server that can wait for up to another.
ROUTINE_REDRAWS = BoundedSemaphore(1)


def live(view: Callable[[Request, str], HttpResponse]) -> Callable[[Request], HttpResponse]:
    """Answers 204 to a page that asks again and has no news, and 202 if it should ask again shortly."""

    @wraps(view)
    def unless_unchanged(request: Request) -> HttpResponse:
        stamp = pulse.stamp(request.user)
        if not (shown := request.headers.get("X-Stamp")):  # Somebody has opened the page, or has tapped.
            return view(request, str(stamp))
        if shown == str(stamp):
            return HttpResponse(status=204)
        is_routine = shown == str(stamp.a_minute_earlier())
        turns = ROUTINE_REDRAWS if is_routine else REDRAWS
        if not turns.acquire(blocking=False):
            return HttpResponse(status=204 if is_routine else 202)
        try:
            return view(request, str(stamp))
        finally:
            turns.release()

    return unless_unchanged


def day_context(day: date) -> dict[str, Any]:
    return {
        "day": day,
        "is_today": day == timezone.localdate(),
        "previous_day": day - timedelta(days=1),
        "next_day": day + timedelta(days=1),
    }
