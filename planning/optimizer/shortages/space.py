"""The room that a plan leaves in trucks and shifts. It suggests remedies; a trial has the last word."""

from collections import defaultdict
from copy import copy
from functools import cache

from planning.optimizer.fit.yard import Size, fits, minus, rooms_in, size_of, total
from planning.optimizer.plan import Trip
from planning.optimizer.problem import AREAS, UNASSIGNED, Area, Boxes, Order, Window
from planning.optimizer.shortages.trials import Trials

_Berths = dict[str, tuple[str | None, Size]]  # By truck: its region unless it is idle, and its free room.


class Space:
    def __init__(self, trials: Trials) -> None:
        self._trials, self._problem = trials, trials.problem
        self._trips: defaultdict[str, list[Trip]] = defaultdict(list)
        for trip in trials.plan.trips:
            self._trips[trip.window].append(trip)
        self._berths: dict[str, _Berths] = {}  # Of the windows with bookings.
        self._as_planned = cache(self._planned_berths)
        self._pick_windows = cache(self._pick_window_ids)
        self._picking = {
            (w.id, area): w.picking_capacity.of(area) - trials.figures.picked.get((w.id, area), 0)
            for w in self._problem.windows
            for area in AREAS
        }

    def draft(self) -> "Space":
        """A copy to book in."""
        draft = copy(self)
        draft._berths, draft._picking = self._berths.copy(), self._picking.copy()
        return draft

    def berths(self, window: str) -> _Berths:
        return self._berths.get(window) or self._as_planned(window)

    def rebook(self, order: Order) -> Window | None:
        """Books it into the nearest other window with room. Of two as near, the later."""
        due = self._problem.window_by_id[order.window].start.timestamp()
        others = [w for w in reversed(self._problem.windows) if w.id != order.window and not w.has_departed]
        planned = self._trials.planned.get(order.id, UNASSIGNED)
        vacated = {(w, area): order.to_pick(area) for area in AREAS if (w := planned.window(area))}
        for window in sorted(others, key=lambda window: abs(window.start.timestamp() - due)):
            self._trials.effort.spend(2 + len(self._problem.trucks) // 16)
            shifts = self._shifts_for(order, window, vacated)
            if shifts is None or not (truck := self._truck_for(order, window.id)):
                continue
            self._load(window.id, truck, order.region, size_of(order))
            for shift, boxes in vacated.items():
                self._picking[shift] += boxes
            for shift in shifts:
                self._picking[shift] -= order.to_pick(shift[1])
            return window
        return None

    def carve(self, order: Order) -> list[Boxes]:
        """Books it in parts that suit the room left in its own window. Empty if that is too little."""
        *left, stop = size_of(order)
        parts = []
        while any(left):
            offers = {
                truck: Boxes(*map(min, left, free))
                for truck, (region, free) in self.berths(order.window).items()
                if region in (None, order.region) and free[3] >= stop
            }
            truck = max(offers, key=lambda truck: sum(offers[truck]), default="")
            if not any(part := offers.get(truck, Boxes())):
                return []
            self._load(order.window, truck, order.region, (*part, stop))
            parts.append(part)
            left = [boxes - taken for boxes, taken in zip(left, part, strict=True)]
        return parts

    def _shifts_for(
        self, order: Order, window: Window, vacated: dict[tuple[str, Area], int]
    ) -> list[tuple[str, Area]] | None:
        shifts = []
        for area in AREAS:
            if boxes := order.to_pick(area):
                choices = ((choice, area) for choice in self._pick_windows(window.id, area))
                shift = next((s for s in choices if self._picking[s] + vacated.get(s, 0) >= boxes), None)
                if shift is None:
                    return None
                shifts.append(shift)
        return shifts

    def _truck_for(self, order: Order, window: str) -> str | None:
        size, berths = size_of(order), self.berths(window)
        roomy = [
            t for t, (region, free) in berths.items() if region in (None, order.region) and fits(size, free)
        ]
        return max(roomy, key=lambda t: (berths[t][0] is not None, sum(berths[t][1])), default=None)

    def _load(self, window: str, truck: str, region: str, size: Size) -> None:
        berths = self.berths(window)
        self._berths[window] = berths | {truck: (region, minus(berths[truck][1], size))}

    def _planned_berths(self, window: str) -> _Berths:
        berths: _Berths = {truck: (None, room) for truck, room in rooms_in(self._problem, window).items()}
        for trip in self._trips[window]:
            load = total(size_of(self._problem.order_by_id[order]) for order in trip.orders)
            berths[trip.truck] = trip.region, minus(berths[trip.truck][1], load)
        return berths

    def _pick_window_ids(self, due: str, area: Area) -> list[str]:
        return [w.id for w in reversed(self._problem.pick_windows(self._problem.window_by_id[due], area))]
