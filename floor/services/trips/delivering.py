"""What a driver's taps on the road do. Each says whether it changed anything."""

from django.db.models import F
from django.utils.translation import gettext as _

from fleet import clock
from fleet.errors import Conflict, NotFound, Refused
from floor.models import Action, Tap
from floor.services.screens import pulse
from floor.services.trips.carriage import Carriage, own_carriage
from floor.services.windows import time_label
from orders.models import Order
from planning.models import Failure, Journey, Picked, Stop, StopState
from planning.services.driver_terms import Terms
from planning.services.in_force import loads_ahead, open_picks
from planning.services.reports import report_stop

_STATES: dict[str, StopState] = {
    Action.DELIVER: StopState.DELIVERED,
    Action.FAIL: StopState.FAILED,
    Action.REOPEN: StopState.ON_THE_WAY,
}


def report_outcome(tap: Tap) -> bool:
    carriage, state = own_carriage(tap), _STATES[tap.action]
    failure = tap.failure if state == StopState.FAILED else ""
    if stop := carriage.stop:
        if (stop.state, stop.note, stop.failure) == (state, tap.note, failure):
            return False
        if stop.by and stop.by != tap.by and stop.at > tap.made_at:
            names = {"name": stop.by, "order": tap.reference, "time": time_label(stop.at)}
            raise Conflict(_("%(name)s made a newer report on %(order)s, at %(time)s.") % names)
    elif state == StopState.ON_THE_WAY:
        return False
    else:
        _check_may_leave(carriage)
    _write_off_damage(tap, stop, failure)
    report_stop(tap.reference, state, by=tap.by, note=tap.note, failure=failure, at=tap.made_at)
    pulse.beat(pulse.of_user(carriage.truck.driver_id))
    return True


def _check_may_leave(carriage: Carriage) -> None:
    """Leaving early counts all of the trip's picks as done, and cannot be undone: a slip must not do it."""
    day, start = carriage.slot
    loads = loads_ahead().filter(trip__truck=carriage.truck, window__date=day, window__start=start)
    if any(not pick.is_on_hold for pick in open_picks(Order.objects.filter(pk__in=loads.values("order")))):
        message = _("%(truck)s leaves %(time)s, and not all of its boxes are picked or loaded yet.")
        raise Conflict(message % {"truck": carriage.truck, "time": clock.moment_label(carriage.leaves_at)})


def _write_off_damage(tap: Tap, stop: Stop | None, failure: str) -> None:
    """So that the order is picked anew when it is rebooked."""
    records = Picked.objects.filter(order=tap.order_id)
    if failure == Failure.DAMAGED:
        records.update(put_back=F("boxes"))
    elif stop and stop.failure == Failure.DAMAGED:
        records.update(put_back=0)


def report_returns(tap: Tap) -> bool:
    """`boxes` is the total for the stop, so 0 undoes it."""
    stop = own_carriage(tap).stop
    if tap.boxes is None:
        raise Refused.field("boxes", _("Say how many boxes there are."))
    if stop is None:
        raise Conflict(_("Order %(order)s has not left the warehouse.") % {"order": tap.reference})
    differs = Stop.objects.filter(pk=stop.pk).exclude(returned_boxes=tap.boxes)
    return bool(differs.update(returned_boxes=tap.boxes))


def report_back(tap: Tap) -> bool:
    terms, slot = Terms(tap.by), tap.slot
    of_trucks = Journey.objects.filter(truck__in=terms.truck_ids)
    journeys = of_trucks.filter(date=slot.day, start=slot.start) if slot else of_trucks.none()
    journey = next((each for each in journeys if terms.cover(each.truck_id, each.left_at)), None)
    if journey is None:
        raise NotFound(_("No trip of yours has left in that window."))
    is_back, tap.truck_id = tap.action == Action.BACK, journey.truck_id
    differs = Journey.objects.filter(pk=journey.pk, back_at__isnull=is_back)
    return bool(differs.update(back_at=tap.made_at if is_back else None))
