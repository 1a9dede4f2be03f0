"""One window's trucks, and the orders on them or waiting for one."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from planning.optimizer.plan import Trip
from planning.optimizer.problem import Mode, Order, Problem

Size = tuple[int, int, int, int]  # Dry, fresh and frozen boxes, and home stops.

_ANY_NUMBER_OF_STOPS = 10**9


class Parcel(NamedTuple):
    """An order, as the trucks see it."""

    id: str
    region: str
    size: Size
    is_promised: bool
    own_truck: str | None  # Pinned, or else approved and on the road.
    is_pinned: bool


def fits(size: Size, room: Size) -> bool:
    return size[0] <= room[0] and size[1] <= room[1] and size[2] <= room[2] and size[3] <= room[3]


def plus(one: Size, other: Size) -> Size:
    return one[0] + other[0], one[1] + other[1], one[2] + other[2], one[3] + other[3]


def minus(one: Size, other: Size) -> Size:
    return one[0] - other[0], one[1] - other[1], one[2] - other[2], one[3] - other[3]


def total(sizes: Iterable[Size]) -> Size:
    dry, fresh, frozen, homes = map(sum, zip((0, 0, 0, 0), *sizes, strict=True))
    return dry, fresh, frozen, homes


def bulk(size: Size, room: Size) -> float:
    """The shares of the room that it takes, added up."""
    return sum(needed / free for needed, free in zip(size, room, strict=True) if free > 0)


class Load(NamedTuple):
    """What one trip carries."""

    parcels: tuple[Parcel, ...] = ()
    size: Size = (0, 0, 0, 0)

    @classmethod
    def of(cls, parcels: Sequence[Parcel]) -> "Load":
        return cls(tuple(parcels), total(parcel.size for parcel in parcels))

    @property
    def region(self) -> str:
        return self.parcels[0].region

    def adding(self, parcel: Parcel) -> "Load":
        return Load((*self.parcels, parcel), plus(self.size, parcel.size))

    def without(self, parcel: Parcel) -> "Load":
        return Load(tuple(each for each in self.parcels if each is not parcel), minus(self.size, parcel.size))


EMPTY = Load()


class Yard:
    def __init__(self, window: str, rooms: dict[str, Size]) -> None:
        self.window = window
        self.rooms = rooms  # Of the trucks on the road.
        self.loads = dict.fromkeys(rooms, EMPTY)
        self.waiting: list[Parcel] = []

    @cached_property
    def _largest_rooms(self) -> list[Size]:
        return sorted(set(self.rooms.values()), key=sum, reverse=True)

    def admitted(self, *, promised_only: bool) -> list[Parcel]:
        """The waiting orders whose turn it is, without those that no truck could take."""
        return [
            parcel
            for parcel in self.waiting
            if (parcel.is_promised or not promised_only)
            and any(fits(parcel.size, room) for room in self._largest_rooms)
        ]

    def trips(self) -> Iterator[Trip]:
        for truck, load in self.loads.items():
            if load.parcels:
                yield Trip(self.window, truck, load.region, tuple(sorted(p.id for p in load.parcels)))


def size_of(order: Order) -> Size:
    return *order.boxes, int(order.mode is Mode.HOME)


def rooms_in(problem: Problem, window: str) -> dict[str, Size]:
    """Of the trucks on the road."""
    limit = problem.rules.max_home_stops
    stops = _ANY_NUMBER_OF_STOPS if limit is None else limit
    return {truck.id: (*room, stops) for truck in problem.trucks if any(room := truck.room(window))}


def yards_of(problem: Problem) -> list[Yard]:
    """Of the windows with orders, each of them still waiting."""
    busy = {order.window for order in problem.orders}
    yards = {w.id: Yard(w.id, rooms_in(problem, w.id)) for w in problem.windows if w.id in busy}
    for order in problem.orders:
        yard, pinned = yards[order.window], order.pinned.truck
        own = pinned or (order.approved.truck if order.approved.truck in yard.rooms else None)
        yard.waiting.append(
            Parcel(order.id, order.region, size_of(order), order.is_promised, own, bool(pinned))
        )
    return list(yards.values())
