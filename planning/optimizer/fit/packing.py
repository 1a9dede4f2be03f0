"""Packs one region's orders onto given trucks: the most promises, the most orders, the fewest moves."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import permutations

from planning.optimizer.fit.effort import Effort
from planning.optimizer.fit.yard import Parcel, Size, bulk, fits, minus, plus, total

Score = tuple[int, int, int]  # Broken promises, undelivered orders, moved orders.

_MOST_FOR_FULL_SEARCH = 12
_FULL_SEARCH_STEPS = 1_500
_MOST_TO_MAKE_ROOM_FOR = 3


def shed(parcels: Sequence[Parcel], room: Size) -> list[Parcel]:
    """What stays after dropping few enough orders to fit. Promises go last, and pins never."""
    free = minus(room, total(parcel.size for parcel in parcels))
    if min(free) >= 0:
        return list(parcels)
    kept = [parcel for parcel in parcels if parcel.is_pinned]
    room = minus(room, total(parcel.size for parcel in kept))
    for is_promised in (True, False):
        rank = [p for p in parcels if p.is_promised == is_promised and not p.is_pinned and fits(p.size, room)]
        staying = _most_that_fit(rank, room)
        room = minus(room, total(parcel.size for parcel in staying))
        kept += staying
    return kept


def _most_that_fit(parcels: list[Parcel], room: Size) -> list[Parcel]:
    by_size: dict[Size, list[Parcel]] = {}
    for parcel in parcels:
        by_size.setdefault(parcel.size, []).append(parcel)
    free = minus(room, total(parcel.size for parcel in parcels))
    dropped = []
    while min(free) < 0:
        over = [(index, -space) for index, space in enumerate(free) if space < 0]
        # The order that frees the most of what is lacking; of equal ones the smallest.
        size = max(by_size, key=lambda s: (sum(min(s[index], lack) * lack for index, lack in over), -sum(s)))
        dropped.append(by_size[size].pop())
        if not by_size[size]:
            del by_size[size]
        free = plus(free, size)
    kept = [parcel for alike in by_size.values() for parcel in alike]
    for parcel in reversed(dropped):
        if fits(parcel.size, free):
            free = minus(free, parcel.size)
            kept.append(parcel)
    return kept


class Packing:
    def __init__(self, rooms: Mapping[str, Size]) -> None:
        self.free = dict(rooms)
        self.on: dict[str, list[Parcel]] = {truck: [] for truck in rooms}
        self.left: list[Parcel] = []

    @property
    def score(self) -> Score:
        moves = sum(_is_moved(parcel, truck) for truck, parcels in self.on.items() for parcel in parcels)
        return sum(parcel.is_promised for parcel in self.left), len(self.left), moves

    def put(self, parcel: Parcel, truck: str) -> None:
        self.on[truck].append(parcel)
        self.free[truck] = minus(self.free[truck], parcel.size)

    def take(self, parcel: Parcel, truck: str) -> None:
        self.on[truck].remove(parcel)
        self.free[truck] = plus(self.free[truck], parcel.size)

    def shift(self, parcel: Parcel, source: str, target: str) -> None:
        self.take(parcel, source)
        self.put(parcel, target)


def _is_moved(parcel: Parcel, truck: str) -> bool:
    return parcel.own_truck is not None and parcel.own_truck != truck


def pack(parcels: Sequence[Parcel], rooms: Mapping[str, Size], effort: Effort) -> Packing:
    """Expects the truck of each pinned order among the rooms."""
    effort.spend(len(parcels) * (2 + len(rooms)))
    space = total(rooms.values())
    largest_first = sorted(parcels, key=lambda parcel: (not parcel.is_promised, -bulk(parcel.size, space)))
    chosen = {parcel.id for parcel in shed(largest_first, space)}
    queue = sorted(largest_first, key=lambda parcel: (not parcel.is_promised, parcel.id not in chosen))
    floor = _fewest_left([p for p in parcels if p.is_promised], space), _fewest_left(parcels, space)
    best = _first_fit(queue, rooms, [parcel for parcel in queue if parcel.own_truck in rooms], effort)
    if best.score[:2] > floor and len(rooms) > 1 and any(parcel.is_promised for parcel in parcels):
        afresh = _first_fit(queue, rooms, [parcel for parcel in queue if parcel.is_pinned], effort)
        best = min(best, afresh, key=lambda packing: packing.score)
    if best.score > (*floor, 0) and len(parcels) <= _MOST_FOR_FULL_SEARCH:
        share = Effort(min(_FULL_SEARCH_STEPS, effort.left), effort)
        best = _FullSearch(queue, rooms, best, floor, share).best
    return best


def _fewest_left(parcels: Sequence[Parcel], space: Size) -> int:
    """A bound, from each kind of space alone."""
    fewest = 0
    for needs, room in zip(zip(*(parcel.size for parcel in parcels), strict=True), space, strict=False):
        lack, largest_last, count = sum(needs) - room, sorted(needs), 0
        while lack > 0:
            lack, count = lack - largest_last.pop(), count + 1
        fewest = max(fewest, count)
    return fewest


def _first_fit(
    queue: Sequence[Parcel], rooms: Mapping[str, Size], staying: Sequence[Parcel], effort: Effort
) -> Packing:
    packing = Packing(rooms)
    for truck, room in rooms.items():
        for parcel in shed([parcel for parcel in staying if parcel.own_truck == truck], room):
            packing.put(parcel, truck)
    placed = {parcel.id for parcels in packing.on.values() for parcel in parcels}
    for parcel in queue:
        if parcel.id in placed:
            continue
        if roomy := [truck for truck, free in packing.free.items() if fits(parcel.size, free)]:
            # Spreading the orders evenly keeps all three compartments usable.
            emptiest = min(roomy, key=lambda truck: bulk(parcel.size, packing.free[truck]))
            packing.put(parcel, parcel.own_truck if parcel.own_truck in roomy else emptiest)
        elif len(packing.left) >= _MOST_TO_MAKE_ROOM_FOR or not _make_room(packing, parcel, effort):
            packing.left.append(parcel)
    return packing


def _make_room(packing: Packing, newcomer: Parcel, effort: Effort) -> bool:
    """Loads the newcomer, if moving one order or swapping two makes room for it."""
    if not fits(newcomer.size, total(packing.free.values())):
        return False
    if not (ways := list(_ways_to_make_room(packing, newcomer, effort))):
        return False
    _, truck, other, leaving, coming = min(ways, key=lambda way: way[0])
    packing.shift(leaving, truck, other)
    if coming:
        packing.shift(coming, other, truck)
    packing.put(newcomer, truck)
    return True


def _ways_to_make_room(
    packing: Packing, newcomer: Parcel, effort: Effort
) -> Iterator[tuple[int, str, str, Parcel, Parcel | None]]:
    """Each with the approved orders that it moves."""
    for truck, other in permutations(packing.on, 2):
        if effort.is_spent or not fits(newcomer.size, plus(packing.free[truck], packing.free[other])):
            continue
        for leaving in _movable(packing.on[truck]):
            space = minus(plus(packing.free[truck], leaving.size), newcomer.size)
            if min(space) < 0:
                continue
            moves = int(leaving.own_truck == truck)
            lacking = minus(leaving.size, packing.free[other])
            if max(lacking) <= 0:
                yield moves, truck, other, leaving, None
                continue
            effort.spend(len(packing.on[other]) // 4)
            for coming in _movable(packing.on[other]):
                if fits(lacking, coming.size) and fits(coming.size, space):
                    yield moves + (coming.own_truck == other), truck, other, leaving, coming


def _movable(parcels: Iterable[Parcel]) -> Iterator[Parcel]:
    return (parcel for parcel in parcels if not parcel.is_pinned)


class _FullSearch:
    """Branch and bound over each order's truck, for as long as the effort lasts."""

    def __init__(
        self,
        queue: Sequence[Parcel],
        rooms: Mapping[str, Size],
        best: Packing,
        floor: tuple[int, int],
        effort: Effort,
    ) -> None:
        self.best, self._best_score, self._floor, self._effort = best, best.score, floor, effort
        self._queue, self._packing = list(_movable(queue)), Packing(rooms)
        for parcel in queue:
            if parcel.is_pinned and parcel.own_truck:
                self._packing.put(parcel, parcel.own_truck)
        self._branch(0, 0, 0, 0)

    def _branch(self, position: int, broken: int, left: int, moves: int) -> None:
        bound = max(broken, self._floor[0]), max(left, self._floor[1]), moves
        if bound >= self._best_score or self._effort.is_spent:
            return
        self._effort.spend(2)
        packing = self._packing
        if position == len(self._queue):
            self.best, self._best_score = Packing(packing.free), (broken, left, moves)
            self.best.on = {truck: parcels.copy() for truck, parcels in packing.on.items()}
            self.best.left = packing.left.copy()
            return
        parcel = self._queue[position]
        for truck in sorted(packing.free, key=lambda truck: truck != parcel.own_truck):
            if fits(parcel.size, packing.free[truck]):
                packing.put(parcel, truck)
                self._branch(position + 1, broken, left, moves + _is_moved(parcel, truck))
                packing.take(parcel, truck)
        packing.left.append(parcel)
        self._branch(position + 1, broken + parcel.is_promised, left + 1, moves)
        packing.left.pop()
