"""What pickers and drivers report. Each report is safe to repeat, and can be undone."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.errors import Conflict, NotFound
from fleet.models import User, lock_planning
from orders.models import IN_A_PLAN, Order, OrderStatus
from planning.models import Load, Picked, PlanWindow, Stop, StopState, Trip
from planning.services.in_force import loads_ahead, open_picks, windows_ahead
from planning.services.past import record_picks, send_off
from planning.services.work_lists import Terms

NOT_LOADED = "planned"
REPORTS = (NOT_LOADED, *StopState.values)


@transaction.atomic
def report_pick(reference: str, area: str, *, picked: bool, by: User) -> None:
    lock_planning()
    order = Order.objects.filter(reference=reference)
    to_do = [pick for pick in open_picks(order) if pick.area == area]
    done = Picked.objects.usable().filter(order__in=order, area=area)
    if not (by.supervises or by.area == area) or not (to_do or done.exists()):
        raise NotFound(_("That pick is not on your list."))
    if picked:
        if any(pick.is_on_hold for pick in to_do):
            raise Conflict(_("Order %(order)s is on hold: it has no truck yet.") % {"order": reference})
        record_picks(to_do, timezone.now(), by.pk)
    elif not to_do:
        _undo_pick(done.latest("id"))


def _undo_pick(picked: Picked) -> None:
    is_running = windows_ahead().filter(date=picked.date, start=picked.start).exists()
    order = picked.order
    if not is_running or order.status not in IN_A_PLAN or order.status == OrderStatus.LOADED:
        raise Conflict(
            _("This pick can no longer be undone: its window has ended, or its order is on a truck.")
        )
    picked.delete()
    # A plan made since then counted on these boxes, and has no pick for them.
    if not any(pick.area == picked.area for pick in open_picks(Order.objects.filter(pk=order.pk))):
        Order.objects.filter(pk=order.pk).set_status(OrderStatus.CHANGED)


@transaction.atomic
def report_stop(reference: str, state: str, *, by: User, note: str = "") -> None:
    """Anything beyond "loaded" also says that the truck has left."""
    lock_planning()
    stops = Stop.objects.still_booked().filter(order__in=Order.objects.live().filter(reference=reference))
    stop = stops.exclude(journey=None).first()
    load = (
        None
        if stop
        else loads_ahead().filter(order__reference=reference).select_related("trip", "window").first()
    )
    if stop:
        _check_own(by, stop.truck_id, stop)
    elif load and load.trip:
        _check_own(by, load.trip.truck_id, load.window)
    else:
        raise NotFound(_("That order is not on one of your trips."))
    if state in (NOT_LOADED, StopState.LOADED):
        if load is None:
            raise Conflict(_("The truck with order %(order)s has left.") % {"order": reference})
        _load(load, is_loaded=state == StopState.LOADED, by=by)
        return
    if load:
        send_off(load.window, Trip.objects.filter(loads=load), timezone.now())
    if not stops.exclude(journey=None).exists():
        raise Conflict(_("Its truck has left without order %(order)s.") % {"order": reference})
    stops.exclude(state=state, note=note).update(state=state, note=note, at=timezone.now(), by=by)
    Order.objects.filter(reference=reference).set_status(OrderStatus(state))


def _check_own(user: User, truck_id: int, window: Stop | PlanWindow) -> None:
    if not user.supervises and not Terms(user).cover(truck_id, clock.end_moment(window.date, window.end)):
        raise NotFound(_("That order is not on one of your trips."))


def _load(load: Load, *, is_loaded: bool, by: User) -> None:
    assert load.trip
    order, window = Order.objects.filter(pk=load.order_id), load.window
    stop = Stop.objects.filter(order=load.order_id, date=window.date, start=window.start)
    if not is_loaded:
        stop.delete()
        order.filter(status=OrderStatus.LOADED).set_status(OrderStatus.PLANNED)
        return
    record_picks(open_picks(order), timezone.now())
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
            by=by,
        )
    order.filter(status=OrderStatus.PLANNED).set_status(OrderStatus.LOADED)
