"""One area's picking, window by window."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from planning.optimizer.fit.band import NO_EFFECT, Band, Effect
from planning.optimizer.fit.effort import Effort
from planning.optimizer.plan import Pick
from planning.optimizer.problem import AREAS, LEVELED_AREAS, Area, Problem, Strategy

_BATCHES = 6  # Like picks are placed a sixth of those waiting at a time.
_PASSES = 8
_STEPS_PER_RANK = 4

Rank = tuple[float, ...]
_NO_CHANGE: Rank = (0, *NO_EFFECT)


class Lot(NamedTuple):
    """Picks that are interchangeable."""

    due: str
    boxes: int
    approved: str | None  # None also where the approved window has become impossible.


class Rota:
    def __init__(self, problem: Problem, strategy: Strategy, area: Area) -> None:
        self._area, self._windows = area, problem.window_by_id
        self._pays_shifts = strategy is Strategy.MINIMIZATION
        self.capacity = {w.id: w.picking_capacity.of(area) for w in problem.windows}
        self.load = {w.id: problem.fixed_boxes[w.id, area] for w in problem.windows}
        # Latest first: of equal windows, the one nearest to the delivery is taken.
        self.choices = {
            due.id: tuple(w.id for w in reversed(problem.pick_windows(due, area))) for due in problem.windows
        }
        self.lots: dict[str, dict[Lot, list[str]]] = {w.id: {} for w in problem.windows}
        self._immovable: list[Pick] = []
        self._waiting: defaultdict[Lot, list[str]] = defaultdict(list)
        self._keep_approved(problem)
        self._band_of: dict[str, Band] = {}
        if strategy is Strategy.LEVELING and area in LEVELED_AREAS:
            for group in problem.leveling_groups(area):
                occupancy = {w.id: self.load[w.id] / self.capacity[w.id] for w in group}
                self._band_of |= dict.fromkeys(occupancy, Band(occupancy, problem.rules.max_occupancy_spread))

    def _keep_approved(self, problem: Problem) -> None:
        area, index = self._area, AREAS.index(self._area)
        for order in problem.orders:
            if (boxes := order.boxes[index] - order.picked[index]) <= 0:
                continue
            choices = self.choices[order.window]
            if only := choices[0] if len(choices) == 1 else order.pinned.window(area):
                self._immovable.append(Pick(order.id, area, only))
                self.load[only] += boxes
            elif (approved := order.approved.window(area)) and approved in choices:
                self.lots[approved].setdefault(Lot(order.window, boxes, approved), []).append(order.id)
                self.load[approved] += boxes
            else:
                self._waiting[Lot(order.window, boxes, None)].append(order.id)

    def picks(self) -> Iterator[Pick]:
        yield from self._immovable
        for window, lots in self.lots.items():
            for orders in lots.values():
                yield from (Pick(order, self._area, window) for order in orders)

    def overtime(self, window: str, more: int = 0) -> int:
        return max(0, self.load[window] + more - self.capacity[window])

    def added_overtime(self, shift: dict[str, int]) -> int:
        """`shift` gives the boxes that each window gains or loses."""
        return sum(self.overtime(window, boxes) - self.overtime(window) for window, boxes in shift.items())

    def rank(self, shift: dict[str, int], *, with_strain: bool = True) -> Rank:
        cost = 0.0
        by_band: defaultdict[Band, dict[str, float]] = defaultdict(dict)
        for name, boxes in shift.items():
            window, load = self._windows[name], self.load[name]
            cost += boxes * window.picking_cost[self._area]
            if self._pays_shifts and self._area not in window.staffed:
                cost += window.availability_cost * (bool(load + boxes) - bool(load))
            if band := self._band_of.get(name):
                by_band[band][name] = boxes / self.capacity[name]
        excess = strain = 0.0
        for band, amounts in by_band.items():
            more_excess, more_strain = band.effect(amounts)
            excess, strain = excess + more_excess, strain + more_strain
        return self.added_overtime(shift), *Effect(excess, strain, cost).rank(with_strain=with_strain)

    def move(self, lot: Lot, count: int, source: str | None, target: str) -> None:
        """Without a source, the picks are taken from those waiting."""
        lots = self._waiting if source is None else self.lots[source]
        self.lots[target].setdefault(lot, []).extend(lots[lot][-count:])
        del lots[lot][-count:]
        if not lots[lot]:
            del lots[lot]
        if source is not None:
            self._add(source, -count * lot.boxes)
        self._add(target, count * lot.boxes)

    def _add(self, window: str, boxes: int) -> None:
        self.load[window] += boxes
        if band := self._band_of.get(window):
            band.add(window, boxes / self.capacity[window])

    def place_waiting(self) -> None:
        """Early deliveries first, since they have the fewest choices; large picks before small ones."""
        for lot in sorted(self._waiting, key=lambda lot: (self._windows[lot.due].start, -lot.boxes)):
            while orders := self._waiting.get(lot):
                target = min(self.choices[lot.due], key=lambda window: self.rank({window: lot.boxes}))
                fitting = (self.capacity[target] - self.load[target]) // lot.boxes
                batch = len(orders) // _BATCHES
                self.move(lot, max(1, min(batch, fitting) if fitting > 0 else batch), None, target)

    def polish(self, effort: Effort) -> None:
        """Moves the picks that are not approved. The second round takes back what bought no excess."""
        for with_strain in (True, False):
            share = effort.share(1 + with_strain)
            for _ in range(_PASSES):
                free = [(w, lot) for w, lots in self.lots.items() for lot in lots if lot.approved is None]
                moved = sum(
                    self._improve(lot, w, with_strain, share) for w, lot in free if not share.is_spent
                )
                if not moved:
                    break

    def _improve(self, lot: Lot, source: str, with_strain: bool, effort: Effort) -> bool:
        def option(count: int, target: str) -> tuple[Rank, int, str]:
            effort.spend(_STEPS_PER_RANK)
            shift = {source: -count * lot.boxes, target: count * lot.boxes}
            return self.rank(shift, with_strain=with_strain), count, target

        there = len(self.lots[source][lot])
        targets = [window for window in self.choices[lot.due] if window != source]
        best = min(option(1, target) for target in targets)
        if there > 1 and self._pays_shifts:  # Only the last pick to leave saves the shift.
            best = min(best, *(option(there, target) for target in targets))
        while best[0] < _NO_CHANGE and best[1] < there:
            if (larger := option(min(there, 2 * best[1]), best[2])) >= best:
                break
            best = larger
        rank, count, target = best
        if rank < _NO_CHANGE:
            self.move(lot, count, source, target)
        return rank < _NO_CHANGE
