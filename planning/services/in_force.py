"""What the plans in force still ask of the floor, given the orders as they are now."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from django.db.models import F, Max, QuerySet

from fleet.models import Area
from orders.models import IN_A_PLAN, Order, OrderStatus
from planning.models import Load, Pick, Picked, Plan, PlanWindow
from planning.models.plan import LoadQuerySet
from planning.services.slot import Slot

_AREA_COLUMN = {area: index for index, area in enumerate(Area.values)}


class OpenPick(NamedTuple):
    order_id: int
    reference: str
    area: str
    slot: Slot
    due: Slot
    boxes: int
    is_pinned: bool
    is_on_hold: bool


def windows_ahead() -> QuerySet[PlanWindow]:
    return PlanWindow.objects.filter(in_force=True, has_ended=False)


def last_approval_number() -> int:
    return Plan.objects.aggregate(last=Max("approval_number"))["last"] or 0


def loads_ahead() -> LoadQuerySet:
    """The orders that wait for a trip in force."""
    return Load.objects.still_booked().filter(
        window__in_force=True,
        window__has_departed=False,
        order__status__in=IN_A_PLAN,
        trip__region=F("order__region"),
    )


def orders_picked_in(windows: QuerySet[PlanWindow]) -> QuerySet[Order]:
    return Order.objects.filter(pk__in=Pick.objects.filter(window__in=windows).values("order"))


def boxes_picked(
    orders: QuerySet[Order], areas: Collection[str] = tuple(Area.values)
) -> Counter[tuple[int, str]]:
    """By order id and area."""
    done: Counter[tuple[int, str]] = Counter()
    records = Picked.objects.usable().filter(order__in=orders, area__in=areas)
    for order, area, boxes, put_back in records.values_list("order", "area", "boxes", "put_back"):
        done[order, area] += boxes - put_back
    return done


def open_picks(orders: QuerySet[Order], areas: Collection[str] = tuple(Area.values)) -> list[OpenPick]:
    """At most one for each order and area, for all the boxes that the order still lacks.

    So no box is picked twice, and a pick follows its order when that grows or shrinks.
    """
    rows = (
        Pick.objects.still_booked()
        .filter(order__in=orders, order__status__in=IN_A_PLAN, window__in_force=True, window__has_ended=False)
        .filter(area__in=areas)
        .order_by("window__date", "window__start", "order")
        .values_list(
            *("order", "order__reference", "order__status", "area", "window__date", "window__start"),
            *("due_date", "due_start", "is_pinned", "order__dry", "order__fresh", "order__frozen"),
        )
    )
    done = boxes_picked(orders, areas)
    no_truck = Load.objects.still_booked().filter(order__in=orders, window__in_force=True, trip=None)
    held = set(no_truck.values_list("order", flat=True))
    picks: dict[tuple[int, str], OpenPick] = {}
    for order, reference, status, area, day, start, due_day, due_start, is_pinned, *boxes in rows:
        lacking = boxes[_AREA_COLUMN[area]] - done[order, area]
        if lacking > 0 and (order, area) not in picks:
            slot, due = Slot(day, start), Slot(due_day, due_start)
            on_hold = order in held or status == OrderStatus.ON_HOLD
            picks[order, area] = OpenPick(order, reference, area, slot, due, lacking, is_pinned, on_hold)
    return list(picks.values())
