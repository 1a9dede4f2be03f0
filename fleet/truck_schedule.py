"""A truck's room in a window: its weekly shifts, changed by its exceptions."""

from datetime import date

from django.db.models import Prefetch, QuerySet

from fleet import clock
from fleet.calendar import DatedWindow
from fleet.models import Area, Truck, TruckException
from fleet.models.truck import TruckPeriod

Room = tuple[int, ...]
OFF_THE_ROAD: Room = (0, 0, 0)


def fleet_between(first: date, last: date) -> QuerySet[Truck]:
    """The active trucks, ready for `room_in` on those days."""
    exceptions = TruckException.objects.filter(first_day__lte=last, last_day__gte=first).order_by("id")
    return Truck.objects.filter(is_active=True).prefetch_related("shifts", Prefetch("exceptions", exceptions))


def compartments(truck: Truck) -> Room:
    return tuple(getattr(truck, f"{area}_capacity") for area in Area)


def room_in(truck: Truck, window: DatedWindow) -> Room:
    """A truck must be on the road for the whole window. Without any shift it always is."""
    exceptions = [each for each in truck.exceptions.all() if each.first_day <= window.date <= each.last_day]
    absences = (each for each in exceptions if not each.is_on_the_road)
    if window.is_closed or any(clock.overlap(absence.minutes, window.minutes) for absence in absences):
        return OFF_THE_ROAD
    shifts = truck.shifts.all()
    periods: list[TruckPeriod] = [shift for shift in shifts if shift.weekday == window.date.weekday()]
    periods += [each for each in exceptions if each.is_on_the_road]
    covering = [period for period in periods if clock.contains(period.minutes, window.minutes)]
    if shifts and not covering:
        return OFF_THE_ROAD
    room = compartments(truck)
    for period in covering:
        changes = (getattr(period, f"{area}_capacity") for area in Area)
        room = tuple(usual if boxes is None else boxes for usual, boxes in zip(room, changes, strict=True))
    return room
