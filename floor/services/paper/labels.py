"""A label for each box."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from fleet.errors import Refused
from fleet.models import Area
from floor.services.paper.box_codes import Box
from floor.services.picks.pick_lists import PickLine
from orders.models import Order
from planning.models import Stop
from planning.services.in_force import loads_ahead

MAX_LABELS = 3000


@dataclass(frozen=True)
class Label:
    box: Box
    order: Order
    truck: str | None

    @property
    def of(self) -> int:
        return self.order.boxes[self.box.area]


def labels_for(picks: list[PickLine]) -> list[Label]:
    """In the order of the list. All of an order's boxes in the area, since "of 3" is wrong once it has 4."""
    wanted = Order.objects.filter(pk__in={pick.order_id for pick in picks})
    orders = {order.pk: order for order in wanted.select_related("region")}
    trucks = dict(Stop.objects.still_booked().filter(order__in=wanted).values_list("order", "truck__code"))
    trucks.update(loads_ahead().filter(order__in=wanted).values_list("order", "trip__truck__code"))
    parts = dict.fromkeys((pick.order_id, Area(pick.area)) for pick in picks if not pick.is_on_hold)
    if sum(orders[pk].boxes[area] for pk, area in parts) > MAX_LABELS:
        message = _("That is more than %(most)s labels. Print them by area, or by picker.")
        raise Refused(message % {"most": MAX_LABELS})
    return [
        Label(Box(pk, area, number + 1), orders[pk], trucks.get(pk))
        for pk, area in parts
        for number in range(orders[pk].boxes[area])
    ]
