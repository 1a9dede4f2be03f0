"""Where the plan in force asks for more than the fleet and the pickers now have."""

from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from fleet.calendar import Calendar, closed_window
from fleet.models import Area, PlanningRules
from fleet.truck_schedule import OFF_THE_ROAD, fleet_between, room_in
from planning.models import Trip
from planning.services.in_force import last_approval_number, loads_ahead, windows_ahead


class SetUpConflict(NamedTuple):
    day: date
    text: str
    window_id: int
    trip_id: int | None = None


def set_up_conflicts() -> list[SetUpConflict]:
    return _still_ahead(list(_misfits()))


def remembered_conflicts() -> list[SetUpConflict]:
    """For pages that poll: goes through the trips again only after an approval or a change of the set-up."""
    stamp = PlanningRules.current().set_up_stamp
    return _still_ahead(_misfits_as_of(stamp, last_approval_number(), get_language(), timezone.localdate()))


@lru_cache(maxsize=8)
def _misfits_as_of(*state: object) -> list[SetUpConflict]:
    return list(_misfits())


def _still_ahead(misfits: list[SetUpConflict]) -> list[SetUpConflict]:
    """Time passes and orders are cancelled, whatever the set-up does."""
    if not misfits:
        return []
    windows = set(windows_ahead().values_list("pk", flat=True))
    trips = {None, *loads_ahead().values_list("trip", flat=True).distinct()}
    return [each for each in misfits if each.window_id in windows and each.trip_id in trips]


def _misfits() -> Iterator[SetUpConflict]:
    if not (planned := list(windows_ahead())):
        return
    span = (planned[0].date, planned[-1].date)
    calendar, fleet = Calendar.between(*span), {truck.pk: truck for truck in fleet_between(*span)}
    windows = {
        w.pk: calendar.window_at(w.date, w.start) or closed_window(w.date, w.start, w.end) for w in planned
    }
    for window in planned:
        if windows[window.pk].is_closed:
            if any(window.picked.values()) or window.trips.exists():
                yield SetUpConflict(
                    window.date,
                    _("%(window)s has work, but has been closed or moved.") % {"window": window},
                    window.pk,
                )
            continue
        for area in Area:
            capacity = windows[window.pk].picking(area).capacity
            if capacity < min(window.picked[area], window.capacity[area]):
                names = {
                    "window": window,
                    "area": area.label,
                    "boxes": window.picked[area],
                    "capacity": capacity,
                }
                message = _(
                    "%(area)s, %(window)s: the plan has %(boxes)d to pick; the capacity is now %(capacity)d."
                )
                yield SetUpConflict(window.date, message % names, window.pk)
    trips = Trip.objects.filter(window__in=planned).order_by("window__date", "window__start")
    for trip_id, window_id, truck_id, code, boxes in trips.values_list(
        "pk", "window", "truck", "truck__code", "boxes"
    ):
        room = room_in(fleet[truck_id], windows[window_id]) if truck_id in fleet else OFF_THE_ROAD
        if not windows[window_id].is_closed and any(
            boxes[area] > limit for area, limit in zip(Area.values, room, strict=True)
        ):
            message = (
                _("Truck %(truck)s no longer has room for its trip of %(window)s.")
                if any(room)
                else _("Truck %(truck)s is off the road for its trip of %(window)s.")
            )
            running = windows[window_id]
            yield SetUpConflict(
                running.date, message % {"truck": code, "window": running.label}, window_id, trip_id
            )
