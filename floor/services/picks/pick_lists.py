"""Each area's picks, window by window: what is done, and what the plan in force still asks."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date, datetime, time
from typing import NamedTuple

from django.db.models import Exists, F, OuterRef
from django.utils import formats, timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from fleet import clock
from fleet.models import Area, User
from floor.models import LoadedBox, Problem, Tap
from floor.services.paper.box_codes import part_code
from floor.services.windows import Window, time_label
from orders.models import IN_THE_WAREHOUSE, OrderStatus
from planning.models import Picked, PlanWindow, Stop
from planning.services.in_force import loads_ahead, open_picks, orders_picked_in
from planning.services.past import catch_up
from planning.services.slot import Slot

_SEEN = (OrderStatus.LOADED, OrderStatus.DELIVERED, OrderStatus.FAILED)
_STORE_UNTIL = {
    Area.DRY: gettext_lazy("Store dry until %(day)s %(time)s"),
    Area.FRESH: gettext_lazy("Store chilled until %(day)s %(time)s"),
    Area.FROZEN: gettext_lazy("Store frozen until %(day)s %(time)s"),
}


@dataclass
class PickLine:
    order_id: int
    order: str
    area: str
    boxes: int
    delivery: Slot
    truck: str | None  # Only where the order leaves in this window; else its boxes are stored.
    leaves_at: datetime | None
    is_done: bool = False
    is_on_hold: bool = False
    is_top_up: bool = False  # The order grew after some of its boxes were picked.
    done_by: User | None = None  # None when done: its time passed.
    is_unconfirmed: bool = False  # Its time passed, and nobody has seen the boxes since.
    is_left_over: bool = False  # Unconfirmed, and its order has not left.
    has_grown: bool = False  # A top-up follows it.
    has_problem: bool = False
    also_tapped_by: list[User] = field(default_factory=list)
    dealt_to: User | None = None
    taken_by: User | None = None

    @property
    def code(self) -> str:
        return part_code(self.order_id, self.area)

    @property
    def holder(self) -> User | None:
        """None on a list that the area shares."""
        return self.taken_by or self.dealt_to

    @property
    def destination(self) -> str:
        if self.is_on_hold:
            return _("On hold: it has no truck yet")
        if self.truck:
            return _("To truck %(truck)s, leaves %(time)s") % {
                "truck": self.truck,
                "time": time_label(self.leaves_at),
            }
        day, start = self.delivery
        is_this_week = 0 <= (day - timezone.localdate()).days < 6
        day_name = formats.date_format(day, "D") if is_this_week else clock.day_label(day)
        return _STORE_UNTIL[Area(self.area)] % {"day": day_name, "time": f"{start:%H:%M}"}


@dataclass
class PickWindow(Window):
    area: str
    picks: list[PickLine] = field(default_factory=list)

    @property
    def area_label(self) -> str:
        return str(Area(self.area).label)

    @property
    def boxes_due(self) -> int:
        return sum(pick.boxes for pick in self.picks if not pick.is_on_hold)

    @property
    def boxes_picked(self) -> int:
        return sum(pick.boxes for pick in self.picks if pick.is_done)

    @property
    def boxes_unconfirmed(self) -> int:
        return sum(pick.boxes for pick in self.picks if pick.is_unconfirmed)

    @property
    def boxes_to_pick(self) -> int:
        return self.boxes_due - self.boxes_picked


def pick_windows(first: date, last: date, areas: Collection[str]) -> list[PickWindow]:
    """Those with a pick, in time order; each with its most urgent pick first. Nobody holds a pick yet."""
    catch_up()
    days = (first, last)
    planned = PlanWindow.objects.filter(in_force=True, date__range=days)
    windows = {
        (Slot(day, start), area): PickWindow(day, start, end, departs_at, area)
        for day, start, end, departs_at in planned.values_list("date", "start", "end", "departs_at")
        for area in areas
    }
    lines = _Lines(days)
    done: dict[tuple[Slot, str, int], PickLine] = {}
    for record in _records(days, areas):
        slot = Slot(record.date, record.start)
        if (slot, record.area) not in windows:
            windows[slot, record.area] = PickWindow(*slot, record.end, None, record.area)
        if not (line := done.get(key := (slot, record.area, record.order_id))):
            due = Slot(record.due_date, record.due_start)
            line = done[key] = lines.add(windows[slot, record.area], record.order_id, record.reference, due)
        line.boxes, line.is_done, line.done_by = line.boxes + record.in_hand, True, record.by
        line.is_unconfirmed = not (record.by or record.is_on_board or record.status in _SEEN)
        line.is_left_over = line.is_unconfirmed and record.status in IN_THE_WAREHOUSE
    for pick in open_picks(orders_picked_in(planned), areas):
        if window := windows.get((pick.slot, pick.area)):
            line = lines.add(window, pick.order_id, pick.reference, pick.due)
            line.boxes, line.is_on_hold = pick.boxes, pick.is_on_hold
            if earlier := done.get((pick.slot, pick.area, pick.order_id)):
                line.is_top_up = earlier.has_grown = True
    for tap in Tap.objects.filter(was_second=True, date__range=days).select_related("by"):
        line = done.get((tap.slot, tap.area, tap.order_id)) if tap.slot and tap.order_id else None
        if line and tap.by not in (line.done_by, *line.also_tapped_by):
            line.also_tapped_by.append(tap.by)
    for window in windows.values():
        window.picks.sort(key=lambda p: (p.is_on_hold, p.delivery, p.truck or "", p.order))
    return [window for _key, window in sorted(windows.items()) if window.picks]


class _Record(NamedTuple):
    by: User | None
    order_id: int
    reference: str
    status: str
    due_date: date
    due_start: time
    area: str
    date: date
    start: time
    end: time
    in_hand: int
    is_on_board: bool


def _records(days: tuple[date, date], areas: Collection[str]) -> list[_Record]:
    """As bare rows: every phone reads a whole day's, and models take several times as long."""
    on_board = Exists(LoadedBox.objects.filter(order=OuterRef("order"), area=OuterRef("area")))
    rows = (
        Picked.objects.usable()
        .filter(date__range=days, area__in=areas)
        .exclude(order__status=OrderStatus.CANCELLED)
        .order_by("id")
        .values_list(
            *("by", "order", "order__reference", "order__status", "order__date", "order__start"),
            *("area", "date", "start", "end", F("boxes") - F("put_back"), on_board),
        )
    )
    users = User.objects.in_bulk({by for by, *_rest in rows if by})
    return [_Record(users.get(by), *rest) for by, *rest in rows]


class _Lines:
    """Knows where each order's boxes go."""

    def __init__(self, days: tuple[date, date]) -> None:
        stops = Stop.objects.still_booked().filter(date__range=days)
        self._trucks = dict(stops.values_list("order", "truck__code"))
        loads = loads_ahead().filter(window__date__range=days)
        self._trucks.update(loads.values_list("order", "trip__truck__code"))
        self._troubled = set(Problem.objects.filter(settled_at=None).values_list("tap__order", "tap__area"))

    def add(self, window: PickWindow, order_id: int, reference: str, delivery: Slot) -> PickLine:
        truck = self._trucks.get(order_id) if delivery == window.slot else None
        line = PickLine(order_id, reference, window.area, 0, delivery, truck, window.departs_at)
        line.has_problem = (order_id, window.area) in self._troubled
        window.picks.append(line)
        return line
