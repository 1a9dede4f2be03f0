"""Turns the plan in force into history as its moments pass.

Nobody has to report anything: a trip counts as driven at its departure, and a pick as done when its
order leaves or its window ends. This runs whenever the planning lock is taken, so an order can never
change between such a moment and its record.
"""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import Any

from django.db import OperationalError, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from fleet.calendar import Calendar
from fleet.models import lock_planning
from fleet.truck_schedule import fleet_between, room_in
from orders.models import Order, OrderStatus
from planning.models import Journey, Picked, PlanWindow, Stop, StopState, Trip
from planning.services.in_force import OpenPick, loads_ahead, open_picks, orders_picked_in, windows_ahead
from planning.services.readiness import not_ready
from planning.services.slot import Slot
from planning.services.tariff import priced_journey


def catch_up() -> None:
    """For readers: takes the lock only when there is something to record."""
    if _windows_to_record(timezone.now()).exists():
        # On a full disk the plan can still be read. The next writer records what is due.
        with suppress(OperationalError), transaction.atomic():
            lock_planning()


def _windows_to_record(now: datetime) -> QuerySet[PlanWindow]:
    return windows_ahead().filter(Q(has_departed=False) | Q(ends_at__lte=now), departs_at__lte=now)


def record_the_past(**signal: Any) -> None:
    now = timezone.now()
    for window in _windows_to_record(now):
        if not window.has_departed:
            _record_departure(window)
        if window.ends_at <= now:
            _record_end(window)


def _record_departure(window: PlanWindow) -> None:
    running = Calendar.between(window.date, window.date).window_at(window.date, window.start)
    fleet = fleet_between(window.date, window.date)
    on_the_road = [truck for truck in fleet if running and any(room_in(truck, running))]
    send_off(window, window.trips.filter(truck__in=on_the_road), window.departs_at)
    left_behind = loads_ahead().filter(window=window).values("order")
    Order.objects.filter(pk__in=left_behind).set_status(OrderStatus.ON_HOLD)
    Stop.objects.filter(date=window.date, start=window.start, journey=None).delete()
    PlanWindow.objects.filter(pk=window.pk).update(has_departed=True)


def send_off(window: PlanWindow, trips: QuerySet[Trip], at: datetime) -> None:
    """Records that these trips left, with the orders that were still due on them."""
    gone = Journey.objects.filter(date=window.date, start=window.start).values("truck")
    waiting = list(trips.exclude(truck__in=gone))
    loads = loads_ahead().filter(trip__in=waiting)
    Order.objects.filter(pk__in=not_ready(loads)).set_status(OrderStatus.ON_HOLD)
    loads = loads.exclude(order__status=OrderStatus.ON_HOLD)
    carried: defaultdict[int | None, list[Order]] = defaultdict(list)
    for load in loads.select_related("order"):
        carried[load.trip_id].append(load.order)
    leaving = Order.objects.filter(pk__in=loads.values("order"))
    record_picks(open_picks(leaving), at)
    driven = [trip for trip in waiting if trip.pk in carried]
    journeys = Journey.objects.bulk_create(
        priced_journey(trip, window, carried[trip.pk], at) for trip in driven
    )
    Stop.objects.filter(date=window.date, start=window.start, order__in=leaving).delete()
    Stop.objects.bulk_create(
        Stop(
            order=order,
            date=window.date,
            start=window.start,
            end=window.end,
            truck_id=trip.truck_id,
            region_id=trip.region_id,
            journey=journey,
            state=StopState.ON_THE_WAY,
            at=at,
        )
        for trip, journey in zip(driven, journeys, strict=True)
        for order in carried[trip.pk]
    )
    leaving.set_status(OrderStatus.ON_THE_WAY)


def _record_end(window: PlanWindow) -> None:
    this_window = PlanWindow.objects.filter(pk=window.pk)
    picks = open_picks(orders_picked_in(this_window))
    record_picks((p for p in picks if p.slot == Slot.of(window) and not p.is_on_hold), window.ends_at)
    this_window.update(has_ended=True)


def record_picks(picks: Iterable[OpenPick], at: datetime, by_id: int | None = None) -> None:
    ends = {Slot(day, start): end for day, start, end in windows_ahead().values_list("date", "start", "end")}
    Picked.objects.bulk_create(
        Picked(
            order_id=pick.order_id,
            area=pick.area,
            boxes=pick.boxes,
            date=pick.slot.day,
            start=pick.slot.start,
            end=ends[pick.slot],
            at=at,
            by_id=by_id,
        )
        for pick in picks
    )
