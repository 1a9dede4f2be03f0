"""Mends undelivered orders by chains of handovers within a window.

A region that is short repacks, or takes a truck that is idle or another region's, which may then do the same.
"""

from collections.abc import Iterator
from typing import NamedTuple

from planning.optimizer.fit.effort import Effort
from planning.optimizer.fit.loading import by_region, load_waiting
from planning.optimizer.fit.packing import Packing, Score, pack
from planning.optimizer.fit.payroll import Payroll
from planning.optimizer.fit.yard import EMPTY, Load, Yard, bulk

_LONGEST_CHAIN = 4
_CHAINS_FOLLOWED = 8
_TRUCKS_TRIED = 12  # Of the idle ones, and of the other regions'.
_MOST_STEPS = 100_000


class _Cell(NamedTuple):
    """A region's trucks and how its orders are packed on them."""

    trucks: frozenset[str]
    packing: Packing
    score: Score


class _Chain(NamedTuple):
    added: Score
    cells: dict[str, _Cell]  # Those that it changes, by region.


def mend_undelivered(yard: Yard, payroll: Payroll, effort: Effort, *, promised_only: bool) -> None:
    search = _Search(yard, Effort(min(effort.left, _MOST_STEPS), effort), promised_only)
    search.mend()
    reloading = dict.fromkeys(yard.loads, EMPTY)
    for cell in search.cells.values():
        reloading |= {truck: Load.of(parcels) for truck, parcels in cell.packing.on.items()}
    payroll.reload(yard, reloading)
    yard.waiting = search.not_admitted + [p for cell in search.cells.values() for p in cell.packing.left]
    load_waiting(yard, payroll, promised_only=promised_only)


class _Search:
    def __init__(self, yard: Yard, effort: Effort, promised_only: bool) -> None:
        self._rooms, self._effort = yard.rooms, effort
        admitted = yard.admitted(promised_only=promised_only)
        admitted_ids = {parcel.id for parcel in admitted}
        self.not_admitted = [parcel for parcel in yard.waiting if parcel.id not in admitted_ids]
        loaded = [parcel for load in yard.loads.values() for parcel in load.parcels]
        self._parcels = by_region(loaded + admitted)
        self._pinned = {parcel.own_truck for parcel in loaded if parcel.is_pinned}
        self._packed: dict[tuple[str, frozenset[str]], _Cell] = {}
        self.cells: dict[str, _Cell] = {}
        waiting = by_region(admitted)
        for region in self._parcels:
            loads = {t: load for t, load in yard.loads.items() if load.parcels and load.region == region}
            packing = Packing({truck: yard.rooms[truck] for truck in loads})
            for truck, load in loads.items():
                for parcel in load.parcels:
                    packing.put(parcel, truck)
            packing.left = waiting.get(region, [])
            self.cells[region] = _Cell(frozenset(loads), packing, packing.score)

    def mend(self) -> None:
        for region, cell in self.cells.items():
            if cell.packing.left and not self._effort.is_spent:
                repacked = self._pack(region, cell.trucks)
                self.cells[region] = repacked if repacked.score[:2] < cell.score[:2] else cell
        # Short chains come first: they move less, and a hopeless region must not use up the effort.
        for longest in (1, 2, _LONGEST_CHAIN):
            while sum(self._mend_region(region, longest) for region in self._neediest_first()):
                pass

    def _neediest_first(self) -> list[str]:
        return sorted(self.cells, key=lambda region: self.cells[region].score, reverse=True)

    def _mend_region(self, region: str, longest: int) -> bool:
        """Follows the best among the shortest chains that deliver more, found by beam search."""
        beam = [_Chain((0, 0, 0), {region: self.cells[region]})]
        seen = {_outcome(beam[0])}
        for _ in range(longest):
            longer = [each for chain in beam for each in self._extensions(chain)]
            longer.sort(key=lambda chain: chain.added)
            if longer and longer[0].added[:2] < (0, 0):
                self.cells |= longer[0].cells
                return True
            beam = []
            for chain in longer:
                if len(beam) < _CHAINS_FOLLOWED and (outcome := _outcome(chain)) not in seen:
                    seen.add(outcome)
                    beam.append(chain)
        return False

    def _extensions(self, chain: _Chain) -> Iterator[_Chain]:
        cells = self.cells | chain.cells
        for region, cell in chain.cells.items():
            if not cell.packing.left or self._effort.is_spent:
                continue
            for truck, giver in self._offers(cells, region, chain):
                if self._effort.is_spent:
                    return
                self._effort.spend(5)
                changed = chain.cells | {region: self._pack(region, cell.trucks | {truck})}
                if giver is not None:
                    changed[giver] = self._pack(giver, cells[giver].trucks - {truck})
                broken, left, moves = (
                    sum(new.score[index] - self.cells[name].score[index] for name, new in changed.items())
                    for index in range(3)
                )
                yield _Chain((broken, left, moves), changed)

    def _offers(self, cells: dict[str, _Cell], taker: str, chain: _Chain) -> list[tuple[str, str | None]]:
        """Trucks worth asking for, each with the region that has it."""
        holder = {truck: region for region, cell in cells.items() for truck in cell.trucks}
        needed = Load.of(self._parcels[taker]).size
        idle = [truck for truck in self._rooms if truck not in holder]
        idle.sort(key=lambda truck: -bulk(self._rooms[truck], needed))
        held = [t for t in self._rooms if holder.get(t, taker) != taker and t not in self._pinned]
        held.sort(key=lambda t: (holder[t] not in chain.cells, len(cells[holder[t]].packing.on[t])))
        self._effort.spend(len(self._rooms))
        return [(truck, holder.get(truck)) for truck in idle[:_TRUCKS_TRIED] + held[:_TRUCKS_TRIED]]

    def _pack(self, region: str, trucks: frozenset[str]) -> _Cell:
        if (region, trucks) not in self._packed:
            rooms = {truck: self._rooms[truck] for truck in sorted(trucks)}
            packing = pack(self._parcels[region], rooms, self._effort)
            self._packed[region, trucks] = _Cell(trucks, packing, packing.score)
        return self._packed[region, trucks]


def _outcome(chain: _Chain) -> frozenset[tuple[str, frozenset[str]]]:
    return frozenset((region, cell.trucks) for region, cell in chain.cells.items())
