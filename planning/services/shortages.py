"""A plan's shortages with their causes and remedies, in the form in which they are stored."""

from dataclasses import asdict, replace
from typing import Any

from fleet.calendar import Calendar
from phrases import joined, pack, phrase
from planning.models import Stop, StopState
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem
from planning.optimizer.shortages import Remedy, Shortage, ShortageKind, explain
from planning.services.slot import Slot


def loaded_orders(problem: Problem) -> set[str]:
    """Those that the problem pins to a truck because they are in it."""
    stops = Stop.objects.still_booked().filter(state=StopState.LOADED)
    loaded = set(stops.values_list("order__reference", flat=True))
    return loaded & {order.id for order in problem.orders if order.pinned.truck}


def describe_shortages(problem: Problem, plan: Plan) -> list[dict[str, Any]]:
    """To the optimizer a closed window only lacks trucks and pickers, and a loaded order is only pinned."""
    if not (shortages := explain(problem, plan)):
        return []
    calendar = Calendar()
    closed = {window.id for window in problem.windows if calendar.window_at(*Slot.from_id(window.id)) is None}
    loaded = loaded_orders(problem)

    def is_possible(remedy: Remedy) -> bool:
        return not any(change.window in closed or change.order in loaded for change in remedy.changes)

    def as_things_are(shortage: Shortage) -> Shortage:
        remedies = tuple(filter(is_possible, shortage.remedies))
        if shortage.window is None or shortage.window not in closed or shortage.kind is ShortageKind.BAND:
            return replace(shortage, remedies=remedies)
        label = problem.window_by_id[shortage.window].label
        cause = phrase("%(window)s: this window has been closed or moved under Set-up.", window=label)
        if shortage.kind is ShortageKind.OVERTIME:
            cause = joined([shortage.cause, cause])
        advice = Remedy(phrase("Give these orders another window, or have an admin open this one again."))
        return replace(shortage, cause=cause, remedies=(*(each for each in remedies if each.changes), advice))

    return [asdict(_packed(as_things_are(shortage))) for shortage in shortages]


def _packed(shortage: Shortage) -> Shortage:
    remedies = tuple(replace(remedy, text=pack(remedy.text)) for remedy in shortage.remedies)
    return replace(shortage, cause=pack(shortage.cause), remedies=remedies)
