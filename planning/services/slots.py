"""Which windows can take one more order, for a shop's checkout. It counts; it does not solve.

The plan in force holds its room, the orders not planned yet are placed first fit, and the new one
goes where it costs least. Repacking could find more room, so a window may close a little early.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, time, timedelta

from django.db.models import Count, Q, Sum
from django.utils import timezone

from fleet.calendar import Calendar, DatedWindow
from fleet.models import Area, PlanningRules, Region, Strategy
from fleet.truck_schedule import fleet_between, room_in
from orders.models import NEEDS_PLANNING, Mode, Order, OrderStatus
from planning.models import Load, Pick
from planning.optimizer import problem as model
from planning.optimizer.tariffs import pay_for
from planning.services.in_force import windows_ahead
from planning.services.slot import Slot
from planning.services.snapshot.resources import to_region, to_truck

_MOST_DAYS_EARLY = 2
_HOLD_ROOM = (OrderStatus.PLANNED, OrderStatus.LOADED)

Size = tuple[int, ...]  # Dry, fresh and frozen boxes, and home stops.


@dataclass(frozen=True, slots=True)
class Offer:
    window: DatedWindow
    extra_cost: float | None = None
    reason: str | None = None  # Why it is not open.

    @property
    def is_open(self) -> bool:
        return self.reason is None


@dataclass(slots=True)
class _Carrier:
    truck: model.Truck
    room: list[float]
    region_id: int | None = None

    def fits(self, size: Size) -> bool:
        room = self.room
        return size[0] <= room[0] and size[1] <= room[1] and size[2] <= room[2] and size[3] <= room[3]

    def take(self, region_id: int, size: Size) -> None:
        self.region_id, self.room = region_id, [free - n for free, n in zip(self.room, size, strict=True)]


def offers(region: Region, day: date, mode: str, boxes: model.Boxes) -> list[Offer]:
    rules, now = PlanningRules.current(), timezone.now()
    hours = math.inf if rules.max_advance_hours is None else float(rules.max_advance_hours)
    first_day = day - timedelta(days=math.ceil(min(hours / 24, _MOST_DAYS_EARLY)))
    calendar = Calendar.between(first_day, day)
    picking = _Picking(calendar, first_day, day, hours)
    transport = _Transport(calendar.windows_on(day), day, rules)
    unplanned = Order.objects.filter(date__range=(first_day, day), status__in=NEEDS_PLANNING)
    cells: defaultdict[tuple[time, int], list[Size]] = defaultdict(list)
    for on, start, region_id, its_mode, *counts in unplanned.order_by("date", "start").values_list(
        "date", "start", "region", "mode", *Area.values
    ):
        picking.take(Slot(on, start), counts)
        if on == day:
            cells[start, region_id].append((*counts, int(its_mode == Mode.HOME)))
    transport.take(cells)

    def offer(window: DatedWindow) -> Offer:
        if not region.is_active:
            return Offer(window, reason="region")
        if window.cut_off_at <= now:
            return Offer(window, reason="cut_off")
        if (trip := transport.price(window.start, region, (*boxes, int(mode == Mode.HOME)))) is None:
            return Offer(window, reason="trucks")
        if (picks := picking.price(Slot.of(window), boxes)) is None:
            return Offer(window, reason="picking")
        return Offer(window, round(trip + picks, 2))

    return [offer(window) for window in calendar.windows_on(day)]


class _Picking:
    def __init__(self, calendar: Calendar, first_day: date, day: date, hours: float) -> None:
        now = timezone.now()
        days = (first_day + timedelta(days=n) for n in range((day - first_day).days + 1))
        windows = {Slot.of(w): w for each in days for w in calendar.windows_on(each) if w.ends_at > now}
        terms = {slot: [window.picking(area) for area in Area] for slot, window in windows.items()}
        self._cost = {slot: [float(each.cost_per_box) for each in areas] for slot, areas in terms.items()}
        # As if none of a running window's work were done yet.
        self._room = {
            slot: [int(each.capacity * windows[slot].share_left(now)) for each in areas]
            for slot, areas in terms.items()
        }
        starts = {slot: window.starts_at.timestamp() for slot, window in windows.items()}
        self._earlier = {
            slot: [other for other in reversed(windows) if 0 <= due - starts[other] <= hours * 3600]
            for slot, due in starts.items()
        }
        self._hold_planned(first_day, day)

    def _hold_planned(self, first_day: date, day: date) -> None:
        planned = windows_ahead().filter(date__range=(first_day, day))
        held = [
            (on, start, area, -boxes)
            for on, start, picked in planned.values_list("date", "start", "picked")
            for area, boxes in picked.items()
        ]
        outdated = Order.objects.filter(
            status__in=(OrderStatus.CANCELLED, OrderStatus.CHANGED), date__gte=first_day
        )
        freed = Pick.objects.filter(order__in=outdated, window__in_force=True)
        for on, start, area, boxes in (
            *held,
            *freed.values_list("window__date", "window__start", "area", "boxes"),
        ):
            if room := self._room.get(Slot(on, start)):
                room[Area.values.index(area)] += boxes

    def _choices(self, slot: Slot, area: int, boxes: int) -> list[Slot]:
        windows = [slot] if model.AREAS[area] is model.Area.FRESH else self._earlier[slot]
        return [window for window in windows if boxes <= self._room[window][area]]

    def take(self, slot: Slot, counts: list[int]) -> None:
        if (room := self._room.get(slot)) is None:
            return
        for area, boxes in enumerate(counts):
            choices = () if boxes <= room[area] else self._choices(slot, area, boxes)
            (self._room[choices[0]] if choices else room)[area] -= boxes

    def price(self, slot: Slot, counts: model.Boxes) -> float | None:
        total = 0.0
        for area, boxes in enumerate(counts):
            if boxes and not (choices := self._choices(slot, area, boxes)):
                return None
            if boxes:
                total += boxes * min(self._cost[window][area] for window in choices)
        return total


class _Transport:
    def __init__(self, windows: list[DatedWindow], day: date, rules: PlanningRules) -> None:
        fleet = {truck: to_truck(truck) for truck in fleet_between(day, day)}
        stops = rules.max_home_stops or math.inf
        self._hires = rules.strategy == Strategy.MINIMIZATION
        self._carriers = {
            window.start: {
                truck.pk: _Carrier(priced, [*room, stops])
                for truck, priced in fleet.items()
                if any(room := room_in(truck, window))
            }
            for window in windows
        }
        loads = Load.objects.filter(window__in_force=True, window__date=day, order__status__in=_HOLD_ROOM)
        for start, truck_id, region_id, *size in loads.values_list(
            "window__start", "trip__truck", "trip__region"
        ).annotate(
            Sum("order__dry"),
            Sum("order__fresh"),
            Sum("order__frozen"),
            homes=Count("id", filter=Q(order__mode=Mode.HOME)),
        ):
            if carrier := self._carriers.get(start, {}).get(truck_id):
                carrier.take(region_id, tuple(size))

    def take(self, cells: dict[tuple[time, int], list[Size]]) -> None:
        """The fullest regions choose first, and take the largest trucks."""
        for (start, region_id), sizes in sorted(cells.items(), key=lambda cell: -len(cell[1])):
            usable = [c for c in self._carriers.get(start, {}).values() if c.region_id in (region_id, None)]
            usable.sort(key=lambda carrier: (carrier.region_id is None, -sum(carrier.room[:3])))
            for size in sizes:
                if carrier := next((each for each in usable if each.fits(size)), None):
                    carrier.take(region_id, size)

    def price(self, start: time, region: Region, size: Size) -> float | None:
        distances, homes = to_region(region), size[3]
        working = {c.truck.id for window in self._carriers.values() for c in window.values() if c.region_id}

        def extra(carrier: _Carrier) -> float:
            truck = carrier.truck
            pay = pay_for(truck, distances, homes=homes, pickups=1 - homes, boxes=sum(size[:3])).total
            if carrier.region_id:
                return pay - pay_for(truck, distances).total
            return pay + (truck.availability_cost if self._hires and truck.id not in working else 0)

        usable = (
            c for c in self._carriers[start].values() if c.region_id in (region.pk, None) and c.fits(size)
        )
        return min(map(extra, usable), default=None)
