"""Where the plan in force asks for more than the fleet and the pickers now have."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _

from fleet.calendar import Calendar, closed_window
from fleet.models import Area
from fleet.truck_schedule import OFF_THE_ROAD, fleet_between, room_in
from planning.models import Trip
from planning.services.in_force import loads_ahead, windows_ahead


class SetUpConflict(NamedTuple):
    day: date
    text: str


def set_up_conflicts() -> Iterator[SetUpConflict]:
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
                    window.date, _("%(window)s has work, but has been closed or moved.") % {"window": window}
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
                yield SetUpConflict(window.date, message % names)
    trips = Trip.objects.filter(pk__in=loads_ahead().values("trip")).order_by("window__date", "window__start")
    for window_id, truck_id, code, boxes in trips.values_list("window", "truck", "truck__code", "boxes"):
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
            yield SetUpConflict(running.date, message % {"truck": code, "window": running.label})
