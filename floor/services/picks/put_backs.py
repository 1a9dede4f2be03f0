"""Picked boxes that their order no longer wants: it was cancelled or shrank, or they are stale."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Subquery, Sum, When
from django.utils import timezone

from fleet.models import Area
from orders.models import IN_THE_WAREHOUSE, Order, OrderStatus
from planning.models import Picked, Stop, StopState
from planning.services.slot import Slot

_DAYS_LISTED = 2  # After the order's date. A site that never reports them must not collect them for ever.


@dataclass
class PutBack:
    order_id: int
    order: str
    area: str
    boxes: int
    is_done: bool
    is_cancelled: bool

    @property
    def area_label(self) -> str:
        return str(Area(self.area).label)


def surplus(order: Order, area: str, records: Iterable[Picked]) -> list[tuple[Picked, int]]:
    """How many boxes of each record are to go back. The oldest usable ones stay."""
    wanted = 0 if order.is_cancelled else order.boxes[Area(area)]
    found = []
    for record in sorted(records, key=lambda record: record.pk):
        keeps = area != Area.FRESH or Slot.of(record) == Slot.of(order)
        staying = min(wanted, record.in_hand) if keeps else 0
        wanted -= staying
        if record.in_hand > staying:
            found.append((record, record.in_hand - staying))
    return found


def in_the_warehouse() -> QuerySet[Picked]:
    """Not delivered, not out with a truck, and not waiting for a driver to take a whole order off."""
    now = timezone.localtime()
    is_back = Q(journey__back_at__isnull=False) | Q(date__lt=now.date())
    is_out = Q(journey__isnull=False) & ~is_back
    is_to_come_off = Q(state=StopState.LOADED, order__status=OrderStatus.CANCELLED)
    is_away = Q(state=StopState.DELIVERED) | is_out | is_to_come_off
    stops = Stop.objects.filter(is_away, order=OuterRef("order"))
    return Picked.objects.filter(
        ~Exists(stops),
        order__status__in=(*IN_THE_WAREHOUSE, OrderStatus.CANCELLED),
        order__date__gte=now.date() - timedelta(days=_DAYS_LISTED),
    )


def put_backs(areas: Collection[str]) -> list[PutBack]:
    """The open ones, and those done for today's and later orders, which can be undone."""
    same_part = Picked.objects.filter(order=OuterRef("order"), area=OuterRef("area")).values("order")
    wanted = Case(*(When(area=area, then=F(f"order__{area}")) for area in Area.values))
    is_stale = Q(area=Area.FRESH) & ~Q(date=F("order__date"), start=F("order__start"))
    records = (
        in_the_warehouse()
        .filter(area__in=areas)
        .alias(picked=Subquery(same_part.annotate(total=Sum("boxes")).values("total")), wanted=wanted)
        .filter(Q(order__status=OrderStatus.CANCELLED) | Q(picked__gt=F("wanted")) | is_stale)
    )
    parts: defaultdict[tuple[Order, str], list[Picked]] = defaultdict(list)
    for record in records.select_related("order").order_by("order__date", "order__start", "order", "area"):
        parts[record.order, record.area].append(record)
    found = []
    for (order, area), part in parts.items():
        to_do = sum(boxes for _, boxes in surplus(order, area, part))
        done = sum(record.put_back for record in part) if order.date >= timezone.localdate() else 0
        if to_do or done:
            found.append(
                PutBack(order.pk, order.reference, area, to_do or done, not to_do, order.is_cancelled)
            )
    return found
