"""Who did what to an order, and when."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from django.utils.translation import gettext as _

from fleet import audit, clock
from fleet.models import Area, User
from floor.models import Action, Problem, Tap
from orders.models import Order
from planning.models import Load, StopState
from planning.services.past import catch_up


class Event(NamedTuple):
    at: datetime
    by: User | None  # None: Crateplan, or a command.
    what: str
    details: str = ""


def timeline(order: Order) -> list[Event]:
    """Oldest first."""
    catch_up()
    events = [*_changes(order), *_plans(order), *_presumed(order), *_taps(order)]
    return sorted(events, key=lambda event: event.at)


def _changes(order: Order) -> Iterator[Event]:
    entries = list(audit.entries_about(order).select_related("by").reverse())
    if not entries or entries[0].action not in ("added", "imported"):
        yield Event(order.created_at, None, str(audit.ACTIONS["added"]))
    for entry in entries:
        action, details = audit.describe(entry)
        yield Event(entry.at, entry.by, action, "; ".join(details))


def _plans(order: Order) -> Iterator[Event]:
    """Only the approvals that gave it another trip."""
    loads = Load.objects.filter(order=order, window__plan__approval_number__isnull=False)
    before = None
    for load in loads.select_related("window__plan__decided_by", "trip__truck").order_by(
        "window__plan__approval_number"
    ):
        plan, trip = load.window.plan, (load.window.departs_at, load.trip and load.trip.truck)
        if trip != before and plan.decided_at:
            names = {"truck": trip[1], "time": clock.moment_label(trip[0])}
            details = _("Truck %(truck)s, leaves %(time)s") % names if load.trip else _("On hold: no truck")
            yield Event(plan.decided_at, plan.decided_by, _("Planned"), f"{plan}: {details}")
        before = trip


def _presumed(order: Order) -> Iterator[Event]:
    for record in order.picked.filter(by=None):
        yield Event(record.at, None, _("Counted as picked"), _boxes(record.area, record.boxes))
    for stop in order.stops.exclude(journey=None).select_related("journey", "truck"):
        assert stop.journey
        yield Event(stop.journey.left_at, None, str(StopState.ON_THE_WAY.label), stop.truck.code)


def _taps(order: Order) -> Iterator[Event]:
    for tap in order.taps.select_related("by", "truck"):
        if tap.had_effect:
            yield Event(tap.made_at, tap.by, tap.get_action_display(), tap_details(tap))
        elif tap.refusal:
            what = _("Not accepted: %(action)s") % {"action": tap.get_action_display()}
            yield Event(tap.made_at, tap.by, what, tap.refusal)
    for problem in Problem.objects.filter(tap__order=order).select_related("tap", "settled_by"):
        if problem.settled_at:
            yield Event(
                problem.settled_at, problem.settled_by, _("Settled"), problem.tap.get_action_display()
            )


def _boxes(area: str, count: int | None) -> str:
    return str(Area(area).label) if count is None else f"{Area(area).label}: {count}"


def tap_details(tap: Tap) -> str:
    if tap.box:
        boxes = _("%(area)s, box %(number)s") % {"area": Area(tap.area).label, "number": tap.box}
    else:
        boxes = (
            _boxes(tap.area, tap.boxes) if tap.area else str(tap.boxes if tap.action == Action.RETURN else "")
        )
    parts = [boxes, tap.truck.code if tap.truck else "", tap.get_failure_display(), tap.note]
    return " · ".join(part for part in parts if part)
