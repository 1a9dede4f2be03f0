"""A truck's room in a window: its weekly shifts, changed by its exceptions."""

from datetime import date

from django.db.models import Prefetch, QuerySet

from fleet import clock
from fleet.calendar import DatedWindow
from fleet.models import Truck, TruckException
from fleet.models.truck import TruckPeriod

Room = tuple[int, ...]
OFF_THE_ROAD: Room = (0, 0, 0)


def fleet_between(first: date, last: date) -> QuerySet[Truck]:
    """The active trucks, ready for `room_in` on those days."""
    exceptions = TruckException.objects.filter(first_day__lte=last, last_day__gte=first).order_by("id")
    return Truck.objects.filter(is_active=True).prefetch_related("shifts", Prefetch("exceptions", exceptions))


def compartments(truck: Truck) -> Room:
    return (truck.dry_capacity, truck.fresh_capacity, truck.frozen_capacity)


def room_in(truck: Truck, window: DatedWindow) -> Room:
    """A truck must be on the road for the whole window. Without any shift it always is.

    Where exceptions disagree, the one entered last holds.
    """
    if window.is_closed or window.date < truck.joined:
        return OFF_THE_ROAD
    minutes, shifts = window.minutes, truck.shifts.all()
    room, is_on_the_road = compartments(truck), not shifts
    for shift in shifts:
        if shift.weekday == window.date.weekday() and clock.contains(shift.minutes, minutes):
            room, is_on_the_road = _changed(room, shift), True
    for exception in truck.exceptions.all():
        if not exception.first_day <= window.date <= exception.last_day:
            continue
        if exception.is_on_the_road and clock.contains(exception.minutes, minutes):
            room, is_on_the_road = _changed(room, exception), True
        elif not exception.is_on_the_road and clock.overlap(exception.minutes, minutes):
            is_on_the_road = False
    return room if is_on_the_road else OFF_THE_ROAD


def _changed(room: Room, period: TruckPeriod) -> Room:
    changes = (period.dry_capacity, period.fresh_capacity, period.frozen_capacity)
    return tuple(usual if boxes is None else boxes for usual, boxes in zip(room, changes, strict=True))
