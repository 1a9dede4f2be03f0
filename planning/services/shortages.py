"""A plan's shortages with their causes and remedies, in the form in which they are stored."""

from dataclasses import asdict, replace
from typing import Any

from django.utils.translation import gettext as _

from fleet.calendar import Calendar
from planning.models import Stop, StopState
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem
from planning.optimizer.shortages import Shortage, ShortageKind, explain
from planning.services.slot import Slot


def describe_shortages(problem: Problem, plan: Plan) -> list[dict[str, Any]]:
    if not (shortages := explain(problem, plan)):
        return []
    calendar = Calendar()
    closed = {window.id for window in problem.windows if calendar.window_at(*Slot.from_id(window.id)) is None}
    stops = Stop.objects.still_booked().filter(state=StopState.LOADED)
    loaded = set(stops.values_list("order__reference", flat=True))
    return [asdict(_as_things_are(shortage, closed, loaded)) for shortage in shortages]


def _as_things_are(shortage: Shortage, closed: set[str], loaded: set[str]) -> Shortage:
    """To the optimizer a closed window only lacks trucks and pickers, and a loaded order is only pinned."""
    remedies = tuple(
        r
        for r in shortage.remedies
        if not any(change.window in closed or change.order in loaded for change in r.changes)
    )
    cause = shortage.cause
    if shortage.window in closed and shortage.kind is not ShortageKind.BAND:
        cause += " " + _("Set-up has this window closed.")
    return replace(shortage, cause=cause, remedies=remedies)
