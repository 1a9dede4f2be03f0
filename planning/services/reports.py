"""Writes reported picks, loads and deliveries into history. Each is safe to repeat, and can be undone."""

from datetime import datetime
from typing import NamedTuple

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.errors import Conflict, NotFound
from fleet.models import User, lock_planning
from orders.models import IN_A_PLAN, Order, OrderStatus
from planning.models import Load, Picked, Stop, StopState, Trip
from planning.services.driver_terms import Terms
from planning.services.in_force import loads_ahead, open_picks, windows_ahead
from planning.services.past import record_picks, send_off
from planning.services.readiness import not_ready

NOT_LOADED = "planned"
REPORTS = (NOT_LOADED, *StopState.values)


class _Outcome(NamedTuple):
    state: str
    note: str
    failure: str
    by: User
    at: datetime


@transaction.atomic
def report_pick(reference: str, area: str, *, picked: bool, by: User, at: datetime | None = None) -> None:
    """The floor app has checked that the area is the picker's."""
    lock_planning()
    order = Order.objects.filter(reference=reference)
    to_do = [pick for pick in open_picks(order) if pick.area == area]
    done = Picked.objects.usable().filter(order__in=order, area=area)
    if not (to_do or done.exists()):
        raise NotFound(_("That pick is not on your list."))
    if picked:
        if any(pick.is_on_hold for pick in to_do):
            raise Conflict(_("Order %(order)s is on hold: it has no truck yet.") % {"order": reference})
        record_picks(to_do, at or timezone.now(), by.pk)
    elif not to_do:
        _undo_pick(done.latest("id"))


def _undo_pick(picked: Picked) -> None:
    is_running = windows_ahead().filter(date=picked.date, start=picked.start).exists()
    order = picked.order
    if not is_running or order.status not in IN_A_PLAN or order.status == OrderStatus.LOADED:
        raise Conflict(
            _("This pick can no longer be undone: its window has ended, or its order is on a truck.")
        )
    _forget(Picked.objects.filter(pk=picked.pk), order.pk)


def _forget(records: QuerySet[Picked], order_id: int) -> None:
    areas, order = {record.area for record in records}, Order.objects.filter(pk=order_id)
    records.delete()
    # A plan made since then counted on these boxes, and has no pick for them.
    if areas - {pick.area for pick in open_picks(order)}:
        order.filter(status__in=IN_A_PLAN).set_status(OrderStatus.CHANGED)


@transaction.atomic
def report_stop(
    reference: str, state: str, *, by: User, note: str = "", failure: str = "", at: datetime | None = None
) -> None:
    """Anything beyond "loaded" also says that the truck has left."""
    lock_planning()
    now, terms = timezone.now(), Terms(by)
    outcome = _Outcome(state, note, failure, by, at or now)

    def is_own(truck_id: int, leaves_at: datetime = now) -> bool:
        return by.supervises or terms.cover(truck_id, leaves_at)

    stops = Stop.objects.filter(order__reference=reference).select_related("journey")
    gone = stops.still_booked().exclude(journey=None)
    on_board = [stop for stop in stops if stop.journey is None and is_own(stop.truck_id)]
    load = loads_ahead().filter(order__reference=reference).select_related("trip", "window").first()
    if state == NOT_LOADED and on_board:
        _unload(on_board[0])
    elif load and load.trip and is_own(load.trip.truck_id):
        if state == StopState.LOADED:
            _load(load, by)
        elif state != NOT_LOADED:
            _leave_early(load, outcome.at)
            _record_outcome(gone, reference, outcome)
    elif any(stop.journey and is_own(stop.truck_id, stop.journey.left_at) for stop in gone):
        if state in (NOT_LOADED, StopState.LOADED):
            raise Conflict(_("The truck with order %(order)s has left.") % {"order": reference})
        _record_outcome(gone, reference, outcome)
    else:
        raise NotFound(_("That order is not on one of your trips."))


def _leave_early(load: Load, at: datetime) -> None:
    window = load.window
    if at < clock.moment(window.date, window.start):
        raise Conflict(_("Its window, %(window)s, has not started.") % {"window": window})
    send_off(window, Trip.objects.filter(loads=load), at)


def _record_outcome(gone: QuerySet[Stop], reference: str, outcome: _Outcome) -> None:
    state = outcome.state
    if not gone.exists():
        raise Conflict(_("Order %(order)s is not among those that left.") % {"order": reference})
    gone.exclude(state=state, note=outcome.note, failure=outcome.failure).update(**outcome._asdict())
    order = Order.objects.filter(reference=reference)
    order.live().set_status(OrderStatus(state))
    order.filter(status=OrderStatus.CANCELLED).update(status_if_restored=state)


def _load(load: Load, by: User) -> None:
    assert load.trip
    order, window, now = Order.objects.filter(pk=load.order_id), load.window, timezone.now()
    if load.order_id in not_ready(loads_ahead().filter(trip=load.trip)):
        raise Conflict(_("Order %(order)s has grown. It waits for a supervisor.") % {"order": load.order})
    record_picks(open_picks(order), now)
    stop = Stop.objects.filter(order=load.order_id, date=window.date, start=window.start)
    if not stop.filter(truck=load.trip.truck_id, region=load.trip.region_id).exists():
        stop.delete()
        Stop.objects.create(
            order_id=load.order_id,
            date=window.date,
            start=window.start,
            end=window.end,
            truck_id=load.trip.truck_id,
            region_id=load.trip.region_id,
            state=StopState.LOADED,
            at=now,
            by=by,
        )
    order.filter(status=OrderStatus.PLANNED).set_status(OrderStatus.LOADED)


def _unload(stop: Stop) -> None:
    """The picks that only the loading vouched for are open again, while their window lasts."""
    Order.objects.filter(pk=stop.order_id, status=OrderStatus.LOADED).set_status(OrderStatus.PLANNED)
    is_running = Exists(windows_ahead().filter(date=OuterRef("date"), start=OuterRef("start")))
    _forget(Picked.objects.filter(is_running, order=stop.order_id, at=stop.at, by=None), stop.order_id)
    stop.delete()
