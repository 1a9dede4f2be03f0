"""Whether an order that changed after the approval may still leave on its trip."""

from collections import Counter, defaultdict

from fleet.models import Area
from orders.models import Order, OrderStatus
from planning.models.plan import LoadQuerySet
from planning.services.in_force import boxes_picked, open_picks


def not_ready(loads: LoadQuerySet) -> set[int]:
    """The ids of those with boxes that nobody picks, or for which the truck has no room."""
    changed = loads.filter(order__status=OrderStatus.CHANGED)
    if not changed.exists():
        return set()
    orders = Order.objects.filter(pk__in=changed.values("order"))
    covered = boxes_picked(orders) + Counter({(p.order_id, p.area): p.boxes for p in open_picks(orders)})
    on_board: defaultdict[int | None, Counter[Area]] = defaultdict(Counter)
    held = set()
    sharing = loads.filter(trip__in=changed.values("trip")).select_related("order", "trip")
    for load in sorted(sharing, key=lambda load: (load.order.status == OrderStatus.CHANGED, load.order_id)):
        assert load.trip
        order, boxes = load.order, on_board[load.trip_id]
        if order.status == OrderStatus.CHANGED and any(
            due > covered[order.pk, area] or boxes[area] + due > load.trip.room[area]
            for area, due in order.boxes.items()
        ):
            held.add(order.pk)
        else:
            boxes.update(order.boxes)
    return held
