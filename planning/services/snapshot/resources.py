"""The windows and trucks that are still to be had in the days being planned."""

import math
from collections import Counter
from dataclasses import replace
from datetime import date, datetime, time, timezone
from decimal import Decimal
from functools import cached_property

from django.utils.timezone import get_default_timezone, localtime

from fleet import clock
from fleet.calendar import Calendar, DatedWindow, closed_window
from fleet.models import Area, PlanningRules, Region, Truck
from fleet.truck_schedule import compartments, fleet_between, room_in
from orders.models import IN_THE_WAREHOUSE, Order
from planning.models import Journey, Stop
from planning.optimizer import problem as model
from planning.services.in_force import windows_ahead
from planning.services.slot import Slot


class Resources:
    def __init__(self, first_day: date, days: int, now: datetime) -> None:
        self.days, self.now = days, now
        self.span = (first_day, clock.last_of(first_day, days))
        self.trucks = list(fleet_between(*self.span))
        self._in_force = {Slot.of(window): window for window in windows_ahead().filter(date__range=self.span)}
        self.windows = self._windows_not_ended()

    def _windows_not_ended(self) -> dict[Slot, DatedWindow]:
        calendar = Calendar.between(*self.span)
        days = clock.days_from(self.span[0], self.days)
        windows = {Slot.of(window): window for day in days for window in calendar.windows_on(day)}
        # Work in a window that has been closed since must show as a shortage, not vanish.
        waiting = Order.objects.filter(date__range=self.span, status__in=IN_THE_WAREHOUSE)
        booked = set(waiting.values_list("date", "start", "end").distinct())
        booked |= {(window.date, window.start, window.end) for window in self._in_force.values()}
        for day, start, end in sorted(booked):
            windows.setdefault(Slot(day, start), closed_window(day, start, end))
        for slot, in_force in self._in_force.items():
            if windows[slot].ends_at <= self.now < in_force.ends_at:  # Shortened while its picks are open.
                windows[slot] = replace(windows[slot], end=in_force.end)
        ahead = sorted(windows.values(), key=lambda window: window.starts_at)
        return {Slot.of(window): window for window in ahead if window.ends_at > self.now}

    @cached_property
    def _gone(self) -> set[tuple[int, date, time]]:
        return set(Journey.objects.filter(date__range=self.span).values_list("truck", "date", "start"))

    def _has_departed(self, window: DatedWindow) -> bool:
        in_force = self._in_force.get(Slot.of(window))
        return window.departs_at <= self.now or (in_force is not None and in_force.has_departed)

    @cached_property
    def room(self) -> dict[str, dict[Slot, model.Boxes]]:
        """By truck code. A truck that has left has none."""
        departed = {slot for slot, window in self.windows.items() if self._has_departed(window)}
        return {
            truck.code: {
                slot: model.NO_BOXES
                if slot in departed or (truck.pk, *slot) in self._gone
                else model.Boxes(*room_in(truck, window))
                for slot, window in self.windows.items()
            }
            for truck in self.trucks
        }

    def problem_trucks(self) -> tuple[model.Truck, ...]:
        hired = set(Stop.objects.filter(date__range=self.span).values_list("truck", flat=True).distinct())
        return tuple(
            to_truck(truck, days=self.days, room=self.room[truck.code], hired=truck.pk in hired)
            for truck in self.trucks
        )

    def problem_windows(
        self, done: Counter[tuple[Slot, str]], paced_at: datetime
    ) -> tuple[model.Window, ...]:
        return tuple(self._problem_window(slot, done, paced_at) for slot in self.windows)

    def _problem_window(
        self, slot: Slot, done: Counter[tuple[Slot, str]], paced_at: datetime
    ) -> model.Window:
        window, in_force = self.windows[slot], self._in_force.get(slot)
        picking = [window.picking(area) for area in Area]
        at_work = in_force.picked if in_force and window.starts_at <= self.now else {}
        return model.Window(
            id=slot.id,
            start=_with_offset(datetime.combine(*slot, get_default_timezone())),
            end=_with_offset(localtime(window.ends_at)),
            departure=_with_offset(localtime(window.departs_at)),
            has_departed=self._has_departed(window),
            picking_capacity=model.Boxes(
                *(
                    capacity_left(terms.capacity, done[slot, area], window.share_left(paced_at))
                    for area, terms in zip(Area, picking, strict=True)
                )
            ),
            picking_cost={
                a: float(terms.cost_per_box) for a, terms in zip(model.AREAS, picking, strict=True)
            },
            boxes_per_picker=model.Boxes(*(terms.boxes_per_picker or 0 for terms in picking)),
            availability_cost=float(window.availability_cost),
            staffed=tuple(area for area in model.AREAS if at_work.get(area)),
        )


def capacity_left(capacity: int, done: int, share_left: float) -> int:
    """A running window's capacity: what is done, and what its remaining time allows."""
    return min(capacity, done + math.ceil(capacity * share_left))


def _with_offset(moment: datetime) -> datetime:
    return moment.replace(tzinfo=timezone(moment.utcoffset()))  # type: ignore[arg-type]


def to_truck(
    truck: Truck, *, days: int = 1, room: dict[Slot, model.Boxes] | None = None, hired: bool = False
) -> model.Truck:
    usual = model.Boxes(*compartments(truck))
    return model.Truck(
        id=truck.code,
        capacity=usual,
        capacity_in={slot.id: boxes for slot, boxes in (room or {}).items() if boxes != usual},
        km_cost=float(truck.km_cost),
        box_cost=float(truck.box_cost),
        home_charge=float(truck.home_charge),
        pickup_charge=float(truck.pickup_charge),
        availability_cost=float(round(truck.hire_per_day * days, 4)),
        hired=hired,
    )


def to_region(region: Region) -> model.Region:
    return model.Region(
        region.code, float(region.round_trip_km), float(region.radius_km), float(region.wiggle_factor)
    )


def to_rules(rules: PlanningRules) -> model.Rules:
    def optional(value: Decimal | None) -> float | None:
        return None if value is None else float(value)

    return model.Rules(
        max_occupancy_spread=float(rules.max_occupancy_spread),
        max_pay_spread=float(rules.max_pay_spread),
        occupancy_scope=model.OccupancyScope(rules.occupancy_scope),
        max_advance_hours=optional(rules.max_advance_hours),
        max_leveling_premium=optional(rules.max_leveling_premium),
        max_home_stops=rules.max_home_stops,
    )
