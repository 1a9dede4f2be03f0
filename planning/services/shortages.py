"""A plan's shortages with their causes and remedies, in the form in which they are stored."""

from dataclasses import asdict, replace
from typing import Any

from django.utils.translation import gettext as _

from fleet.calendar import Calendar
from planning.models import Stop, StopState
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem
from planning.optimizer.shortages import Remedy, Shortage, ShortageKind, explain
from planning.services.slot import Slot


def describe_shortages(problem: Problem, plan: Plan) -> list[dict[str, Any]]:
    """To the optimizer a closed window only lacks trucks and pickers, and a loaded order is only pinned."""
    if not (shortages := explain(problem, plan)):
        return []
    calendar = Calendar()
    closed = {window.id for window in problem.windows if calendar.window_at(*Slot.from_id(window.id)) is None}
    stops = Stop.objects.still_booked().filter(state=StopState.LOADED)
    loaded = set(stops.values_list("order__reference", flat=True))
    loaded &= {order.id for order in problem.orders if order.pinned.truck}

    def is_possible(remedy: Remedy) -> bool:
        return not any(change.window in closed or change.order in loaded for change in remedy.changes)

    def as_things_are(shortage: Shortage) -> Shortage:
        remedies = tuple(filter(is_possible, shortage.remedies))
        if shortage.window is None or shortage.window not in closed or shortage.kind is ShortageKind.BAND:
            return replace(shortage, remedies=remedies)
        names = {"window": problem.window_by_id[shortage.window].label}
        cause = _("%(window)s: this window has been closed or moved under Set-up.") % names
        if shortage.kind is ShortageKind.OVERTIME:
            cause = f"{shortage.cause} {cause}"
        advice = Remedy(_("Give these orders another window, or have an admin open this one again."))
        return replace(shortage, cause=cause, remedies=(*(each for each in remedies if each.changes), advice))

    return [asdict(as_things_are(shortage)) for shortage in shortages]
