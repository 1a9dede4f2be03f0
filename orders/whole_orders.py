"""A shop knows nothing of a supervisor's split, so what it does to an order it does to all of its parts."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from fleet.models import Area, lock_planning
from orders import services
from orders.models import Order
from orders.splits import without_split_boxes


@transaction.atomic
def change_whole(order: Order, fields: Mapping[str, Any], *, override_cut_off: bool = False) -> None:
    lock_planning()
    order.refresh_from_db()
    if parts := list(order.parts.all()):
        fields = without_split_boxes(order, parts, fields)
    changed = {name for name, value in fields.items() if getattr(order, name) != value}
    services.change_order(order, fields, override_cut_off=override_cut_off)
    for part in parts:
        if not part.is_cancelled:
            services.change_order(part, passed_on(order, changed), override_cut_off=override_cut_off)


@transaction.atomic
def cancel_whole(order: Order) -> None:
    services.cancel_order(order)
    for part in order.parts.all():
        services.cancel_order(part)


def passed_on(order: Order, changed: set[str]) -> dict[str, Any]:
    """Parts follow only in what changes, because one may have been moved on purpose."""
    window = {"date", "start"}
    names = (changed | window if changed & window else changed) - set(Area.values)
    return {name: getattr(order, name) for name in names}
