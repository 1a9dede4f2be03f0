"""A day's windows and trucks. They seldom change, and reading them was most of an answer's time."""

from dataclasses import dataclass
from datetime import date, time
from functools import lru_cache
from uuid import UUID

from fleet import clock
from fleet.calendar import Calendar, DatedWindow
from fleet.models import Area
from fleet.picking import Picking
from fleet.truck_schedule import Room, fleet_between, room_in
from planning.optimizer import problem as model
from planning.services.snapshot.resources import to_truck


@dataclass(frozen=True, slots=True)
class Supply:
    windows: list[DatedWindow]
    picking: list[tuple[DatedWindow, list[Picking]]]  # Also of the days before.
    trucks: dict[int, model.Truck]
    room: dict[time, dict[int, Room]]  # Of the trucks on the road, largest first.


@lru_cache(maxsize=64)
def supply_on(first_day: date, day: date, set_up_stamp: UUID) -> Supply:
    calendar, fleet = Calendar.between(first_day, day), list(fleet_between(day, day))
    days = clock.days_from(first_day, (day - first_day).days + 1)

    def on_the_road(window: DatedWindow) -> dict[int, Room]:
        rooms = ((truck.pk, room) for truck in fleet if any(room := room_in(truck, window)))
        return dict(sorted(rooms, key=lambda pair: -sum(pair[1])))

    return Supply(
        windows=calendar.windows_on(day),
        picking=[(w, [w.picking(area) for area in Area]) for each in days for w in calendar.windows_on(each)],
        trucks={truck.pk: to_truck(truck) for truck in fleet},
        room={window.start: on_the_road(window) for window in calendar.windows_on(day)},
    )
