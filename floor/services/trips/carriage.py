"""Which truck has an order now: by the plan in force, or because it has left."""

from datetime import datetime
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.errors import Conflict, NotFound
from fleet.models import Truck, User
from floor.models import Tap
from orders.models import Order
from planning.models import Stop
from planning.services.driver_terms import Terms
from planning.services.in_force import loads_ahead
from planning.services.slot import Slot


class Carriage(NamedTuple):
    truck: Truck
    slot: Slot
    leaves_at: datetime
    stop: Stop | None  # Once it has left.

    def is_for(self, user: User) -> bool:
        return user.supervises or Terms(user).cover(
            self.truck.pk, self.leaves_at if self.stop else timezone.now()
        )


def carriage_of(order: Order | None) -> Carriage | None:
    if order is None:
        return None
    load = loads_ahead().filter(order=order).select_related("window", "trip__truck").first()
    if load and load.trip:
        return Carriage(load.trip.truck, Slot.of(load.window), load.window.departs_at, None)
    stop = Stop.objects.still_booked().filter(order=order).select_related("journey", "truck", "by").first()
    return Carriage(stop.truck, Slot.of(stop), stop.journey.left_at, stop) if stop and stop.journey else None


def own_carriage(tap: Tap) -> Carriage:
    """Refuses the tap unless the order is on its maker's truck, in the window that their list showed."""
    carriage = carriage_of(tap.order)
    if carriage is None or not carriage.is_for(tap.by):
        raise NotFound(_("That order is not on one of your trips."))
    if tap.slot not in (None, carriage.slot):
        names = {"order": tap.reference, "time": clock.moment_label(carriage.leaves_at)}
        raise Conflict(_("Order %(order)s has moved to the trip that leaves %(time)s.") % names)
    tap.truck, (tap.date, tap.start) = carriage.truck, carriage.slot
    return carriage
