"""Orders that a supervisor has split, which the shop still sends whole."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from fleet.errors import Conflict
from fleet.language import say
from fleet.models import Area
from orders.models import Order
from phrases import listed, phrase


def parts_by_order() -> dict[int, list[Order]]:
    """The orders that were split off, by the id of the one that kept the reference."""
    parts = defaultdict(list)
    for part in Order.objects.filter(split_from__isnull=False).select_related("region").order_by("id"):
        parts[part.split_from_id or 0].append(part)
    return dict(parts)


def without_split_boxes(order: Order, parts: Sequence[Order], fields: Mapping[str, Any]) -> dict[str, Any]:
    """Drops boxes that are those of the order before its split. Refuses others, which no part can take."""
    given = {area: fields[area] for area in Area.values if area in fields}
    if all(count == sum(getattr(each, area) for each in (order, *parts)) for area, count in given.items()):
        return {name: value for name, value in fields.items() if name not in given}
    live = [part.reference for part in parts if not part.is_cancelled]
    if live and any(getattr(order, area) != count for area, count in given.items()):
        message = phrase(
            "Order %(reference)s was split, and some of its boxes are in %(parts)s. "
            "Change each part by itself, or cancel those parts first.",
            reference=order.reference,
            parts=listed(live),
        )
        raise Conflict(say(message))
    return dict(fields)
