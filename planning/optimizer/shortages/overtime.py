"""The cause and the remedies of each shift's overtime."""

import math
from collections.abc import Iterator

from phrases import joined
from planning.optimizer.problem import AREAS, Area, Window
from planning.optimizer.shortages import wording
from planning.optimizer.shortages.findings import Change, ChangeKind, Remedy, Shortage, ShortageKind
from planning.optimizer.shortages.inquiry import Inquiry, Proposal, orders_of
from planning.optimizer.shortages.trials import Goal

_MOST_RAISES = 4


def overtime_shortages(inquiry: Inquiry) -> Iterator[Shortage]:
    for window in inquiry.problem.windows:
        for area in AREAS:
            if (window.id, area) in inquiry.figures.overtime:
                yield _Shift(inquiry, window, area).shortage()


def more_picking(window: Window, area: Area, boxes: int) -> Remedy:
    values = {"area": wording.AREA[area], "window": window.label}
    if per_picker := window.boxes_per_picker.of(area):
        text = wording.MORE_PICKERS.format(math.ceil(boxes / per_picker), **values)
    else:
        text = wording.MORE_BOXES.format(boxes, **values)
    return Remedy(text, (Change(ChangeKind.MORE_PICKING, window=window.id, area=area, boxes=boxes),))


class _Shift:
    def __init__(self, inquiry: Inquiry, window: Window, area: Area) -> None:
        self._inquiry, self._window, self._area = inquiry, window, area
        self._key = key = window.id, area
        self._over = inquiry.figures.overtime[key]
        self._names = tuple(inquiry.picked_in[key])
        self._orders = [inquiry.problem.order_by_id[name] for name in self._names]
        self._has_choice = any(
            len(inquiry.problem.pick_windows(inquiry.problem.window_by_id[due], area)) > 1
            for due in {order.window for order in self._orders}
        )
        self._goal = Goal(lambda outcome: key not in outcome.figures.overtime, orders=self._names)

    def shortage(self) -> Shortage:
        over = wording.OVER.format(self._over, area=wording.AREA_TITLE[self._area], window=self._window.label)
        cause, first = self._cause()
        remedies = self._inquiry.remedies(self._goal, self._proposals(first))
        return Shortage(ShortageKind.OVERTIME, *self._key, self._names, joined([over, cause]), remedies)

    def _cause(self) -> tuple[str, Remedy | None]:
        """With the remedy that proves it, if there is one."""
        inquiry, capacity = self._inquiry, self._window.picking_capacity.of(self._area)
        if (fixed := inquiry.problem.fixed_boxes[self._key]) > capacity:
            return wording.ALREADY_FIXED.format(fixed=fixed, capacity=capacity), None
        if not capacity:
            return wording.SHIFT_CLOSED, None
        figures = {"capacity": capacity, "boxes": capacity + self._over}
        if not self._has_choice:
            thin = wording.FRESH_SHIFT_THIN if self._area is Area.FRESH else wording.ONLY_SHIFT_THIN
            return thin.format(**figures), None
        if inquiry.confirm(self._goal):
            return wording.SEARCH_STOPPED_PICKING, Remedy(wording.PLAN_AGAIN)
        candidates = inquiry.problem.orders if inquiry.are_whole else self._orders
        if unpin := inquiry.pins_in_the_way(
            self._goal, [o for o in candidates if o.pinned.window(self._area)]
        ):
            return wording.PINNED_PICKS.format(len(unpin.changes), orders=orders_of(unpin.changes)), unpin
        return wording.SHIFTS_FULL.format(**figures), None

    def _proposals(self, first: Remedy | None) -> Iterator[Proposal]:
        if first:
            yield Proposal(first)
        yield from self._more_picking()
        yield from self._moves()

    def _more_picking(self) -> Iterator[Proposal]:
        """A shift that opens may draw the picks of later closed ones, and then needs more than its own."""
        boxes = self._over
        if not self._inquiry.are_whole and (self._area is Area.FRESH or self._window.is_open(self._area)):
            # A trial of this shift alone could not fail: its picks then fit exactly, and stay.
            yield Proposal(more_picking(self._window, self._area, boxes))
            return
        for _ in range(_MOST_RAISES):
            remedy = more_picking(self._window, self._area, boxes)
            if not (outcome := self._inquiry.run(self._with_later_closed_shifts(), remedy.changes)):
                return
            if self._goal.is_met(outcome):
                yield from [Proposal(remedy)] * self._inquiry.is_harmless(outcome)
                return
            boxes += outcome.figures.overtime[self._key]

    def _with_later_closed_shifts(self) -> Goal:
        """Those whose orders could be picked here, once it is open."""
        if self._window.is_open(self._area):
            return self._goal
        problem, start = self._inquiry.problem, self._window.start.timestamp()
        hours = math.inf if problem.rules.max_advance_hours is None else problem.rules.max_advance_hours
        closed = (w for w in problem.windows if not w.is_open(self._area))
        later = [w for w in closed if 0 <= w.start.timestamp() - start <= hours * 3600]
        return self._goal._replace(
            orders=tuple(o for w in later for o in self._inquiry.picked_in[w.id, self._area])
        )

    def _moves(self) -> Iterator[Proposal]:
        """The fewest orders that cover the overtime: the largest, and at last the smallest that is enough."""
        problem, area = self._inquiry.problem, self._area
        movable = [
            order
            for order in self._orders
            if not any(order.pinned) and not problem.window_by_id[order.window].has_departed
        ]
        movable.sort(key=lambda order: (order.to_pick(area), sum(order.boxes)))
        chosen, over = [], self._over
        while over > 0 and movable:
            index = next((i for i, order in enumerate(movable) if order.to_pick(area) >= over), -1)
            chosen.append(movable.pop(index))
            over -= chosen[-1].to_pick(area)
        if over <= 0:
            yield from self._inquiry.moves(self._goal, chosen)
