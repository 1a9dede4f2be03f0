"""What loading taps and scans do. An order is loaded once all of its boxes are."""

from datetime import timedelta

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.errors import Conflict, NotFound
from fleet.models import Area
from floor.models import LoadedBox, Tap
from floor.services.trips.carriage import Carriage, carriage_of, own_carriage
from orders.models import Order, OrderStatus
from planning.models import Stop, StopState
from planning.services.driver_terms import Terms
from planning.services.in_force import loads_ahead
from planning.services.reports import NOT_LOADED, report_stop


def load(tap: Tap) -> bool:
    """A whole order, its boxes of one area, or one box."""
    if tap.box:
        _judge_label(tap)
    carriage, order = own_carriage(tap), tap.order
    assert order
    _check_may_be_loaded(tap, order, carriage)
    if tap.box or not tap.by.supervises:
        _check_is_next(tap, carriage)
    day, start = carriage.slot
    trip = {"order": order, "date": day, "start": start}
    every_box = {(area.value, n + 1) for area, boxes in order.boxes.items() for n in range(boxes)}
    meant = {(a, n) for a, n in every_box if tap.area in ("", a) and tap.box in (None, n)}
    on_board = set(LoadedBox.objects.filter(**trip, truck=carriage.truck).values_list("area", "number"))
    LoadedBox.objects.bulk_create(
        [LoadedBox(**trip, area=a, number=n, truck=carriage.truck) for a, n in sorted(meant - on_board)],
        update_conflicts=True,  # It came off another truck.
        unique_fields=["date", "start", "order", "area", "number"],
        update_fields=["truck"],
    )
    # Reporting a whole compartment also says that the boxes which the order has lost are off again.
    extra = {(a, n) for a, n in on_board - every_box if tap.area in ("", a) and not tap.box}
    for area, number in extra:
        LoadedBox.objects.filter(**trip, area=area, number=number).delete()
    if carriage.stop is None and every_box <= on_board | meant:
        report_stop(tap.reference, StopState.LOADED, by=tap.by)
    return bool(extra or meant - on_board)


def _check_may_be_loaded(tap: Tap, order: Order, carriage: Carriage) -> None:
    """A truck counts as gone at its time, so one that is still at the dock can go on loading."""
    names = {"order": tap.reference}
    if order.is_cancelled:
        raise Conflict(_("Order %(order)s is cancelled.") % names)
    if carriage.stop and carriage.stop.state != StopState.ON_THE_WAY:
        raise Conflict(_("The truck with order %(order)s has left.") % names)
    if order.status == OrderStatus.ON_HOLD:
        raise Conflict(_("Order %(order)s is on hold: it has no truck yet.") % names)
    due = order.boxes[Area(tap.area)] if tap.area else sum(order.boxes.values())
    if (tap.box or 0) > due or tap.boxes not in (None, due):
        message = _("Order %(order)s has changed: these are not its boxes any more. Look at your list again.")
        raise Conflict(message % names)


def _judge_label(tap: Tap) -> None:
    """Says where a box belongs, whatever is printed on it. It names no order that is another driver's."""
    carriage = carriage_of(tap.order)
    if carriage is None:
        if tap.order and tap.order.is_cancelled:
            raise NotFound(_("Do not load this box: its order is cancelled."))
        raise NotFound(_("Do not load this box: it has no truck in the plan."))
    names = {"truck": carriage.truck, "time": clock.moment_label(carriage.leaves_at)}
    if not carriage.is_for(tap.by):
        raise NotFound(_("Wrong truck! This box goes on %(truck)s, which leaves %(time)s.") % names)


def _check_is_next(tap: Tap, carriage: Carriage) -> None:
    """No earlier trip of the truck is still to leave, or under way."""
    day, start = carriage.slot
    waiting = loads_ahead().filter(trip__truck=carriage.truck, window__departs_at__lt=carriage.leaves_at)
    under_way = Stop.objects.filter(
        Q(date__lt=day) | Q(start__lt=start),
        date__range=(day - timedelta(days=1), day),
        truck=carriage.truck,
        state=StopState.ON_THE_WAY,
        journey__back_at=None,
    )
    ends = under_way.exclude(order__status=OrderStatus.CANCELLED).values_list("date", "end")
    is_busy = any(tap.made_at < clock.end_moment(*end) for end in ends)
    if is_busy or waiting.exclude(order__status=OrderStatus.ON_HOLD).exists():
        message = _("Wrong trip! This goes on your trip that leaves %(time)s. Finish the one before first.")
        raise Conflict(message % {"time": clock.moment_label(carriage.leaves_at)})


def unload(tap: Tap) -> bool:
    """Also for an order that was cancelled or given to another truck after it was loaded."""
    carriage, now, terms = carriage_of(tap.order), timezone.now(), Terms(tap.by)
    own_trucks = (
        Q() if tap.by.supervises else Q(truck__in=[t for t in terms.truck_ids if terms.cover(t, now)])
    )
    of_trip = Q(date=tap.date, start=tap.start) if tap.slot else Q()
    boxes = LoadedBox.objects.filter(own_trucks, of_trip, order=tap.order_id)
    is_reported = Stop.objects.filter(own_trucks, of_trip, order=tap.order_id, journey=None).exists()
    if not (is_reported or boxes.exists() or _has_unloaded_it(tap)):
        own_carriage(tap)
    has_left = carriage and carriage.stop and carriage.is_for(tap.by) and tap.slot in (None, carriage.slot)
    if has_left and not tap.area:
        raise Conflict(_("The truck with order %(order)s has left.") % {"order": tap.reference})
    if is_reported:
        report_stop(tap.reference, NOT_LOADED, by=tap.by)
    taken_off, _kinds = (boxes.filter(area=tap.area) if tap.area else boxes).delete()
    return is_reported or bool(taken_off)


def _has_unloaded_it(tap: Tap) -> bool:
    return Tap.objects.filter(order=tap.order_id, by=tap.by, action=tap.action, had_effect=True).exists()
