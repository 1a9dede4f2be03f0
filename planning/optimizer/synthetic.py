"""Seeded problems of any size, for the demo, the tests and the benchmarks.

A plan without shortage always exists: an order is only drawn if a truck still has room for it,
and each window's picking capacity covers the busiest day's orders with some to spare.
"""

import math
import operator
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from itertools import accumulate
from random import Random
from typing import NamedTuple

from planning.optimizer.problem import (
    AREAS,
    Area,
    Boxes,
    Mode,
    OccupancyScope,
    Order,
    Problem,
    Region,
    Rules,
    Truck,
    Window,
)

PAPER_RULES = Rules(max_occupancy_spread=0.3, max_pay_spread=200.0)
DEFAULT_RULES = Rules(0.3, 200.0, OccupancyScope.DAY, max_advance_hours=24.0, max_leveling_premium=0.1)
PAPER_ORDERS_PER_DAY = 111


@dataclass(frozen=True, slots=True)
class Shape:
    orders_per_day: int = PAPER_ORDERS_PER_DAY
    days: int = 1
    regions: int = 10
    trucks: int = 12
    trucks_grow: bool = True  # With demand. Otherwise they stay ordinary, and a region needs several.
    rules: Rules = DEFAULT_RULES


PAPER_WEEK = Shape(days=7)


class _Shift(NamedTuple):
    hour: int
    capacity: Boxes  # At the paper's 111 orders a day.
    surcharge: float  # On the cost per box.
    availability_cost: float


_SHIFTS = (
    _Shift(9, Boxes(84, 52, 44), 0.3, 7.0),
    _Shift(11, Boxes(84, 52, 48), 0.2, 7.0),
    _Shift(13, Boxes(96, 56, 54), 0.0, 8.5),
    _Shift(15, Boxes(90, 56, 52), 0.1, 8.0),
    _Shift(17, Boxes(78, 50, 42), 0.6, 6.5),
    _Shift(19, Boxes(72, 48, 38), 0.9, 5.0),
)
_COST_PER_BOX = {Area.DRY: 1.7, Area.FRESH: 4.2, Area.FROZEN: 3.1}
_SPARE_PICKING = Boxes(15, 10, 8)  # About five more orders in a window.
_TRUCKS_PER_SPARE = 12
_MODE_SHARES = {Mode.HOME: 52, Mode.COLLECT: 22, Mode.DRIVE: 26}
# The shares of orders with 0, 1, 2… boxes, by area. Nearly every order has something dry.
_SIZE_SHARES = ((2, 15, 27, 26, 18, 8, 4), (12, 40, 34, 12, 2), (20, 47, 26, 7))
_DRAWS_PER_ORDER = 200


def generate(shape: Shape, *, seed: int = 0, first_day: date) -> Problem:
    """Windows are in UTC. Raises ValueError when the shape's trucks cannot carry its orders."""
    random = Random(seed)
    growth = shape.orders_per_day / PAPER_ORDERS_PER_DAY
    regions = tuple(_region(random, number) for number in range(1, shape.regions + 1))
    truck_growth = max(1.0, growth) if shape.trucks_grow else 1.0
    trucks = tuple(_truck(random, number, truck_growth, shape.days) for number in range(1, shape.trucks + 1))
    orders = tuple(_orders(random, shape, regions, trucks))
    return Problem(
        name=f"{shape.days} × {shape.orders_per_day} generated orders, seed {seed}",
        rules=shape.rules,
        windows=_windows(first_day, shape.days, growth, orders),
        regions=regions,
        trucks=trucks,
        orders=orders,
    )


def _region(random: Random, number: int) -> Region:
    return Region(
        id=f"R{number:02}",
        round_trip_km=float(random.randint(10, 64)),
        radius_km=round(random.uniform(1.5, 5.0), 1),
        wiggle_factor=round(random.uniform(1.2, 1.45), 2),
    )


def _truck(random: Random, number: int, growth: float, days: int) -> Truck:
    ordinary = Boxes(random.randint(24, 42), random.randint(13, 19), random.randint(12, 17))
    hire_per_day = ordinary.dry + random.randint(-6, 8)
    return Truck(
        id=f"T{number:02}",
        capacity=Boxes(*(round(boxes * growth) for boxes in ordinary)),
        km_cost=random.randint(86, 110) / 100,
        box_cost=0.25,
        home_charge=2.8,
        pickup_charge=1.1,
        availability_cost=float(hire_per_day * days),
        previous_pay=float(random.randrange(60, 250, 10)),
    )


class _Loading:
    """One window's trucks, filled first fit: the proof that its orders can all be delivered."""

    def __init__(self, trucks: Sequence[Truck]) -> None:
        self._idle = [truck.capacity for truck in trucks[len(trucks) // _TRUCKS_PER_SPARE :]]
        self._room: dict[str, list[Boxes]] = defaultdict(list)

    def take(self, region: str, boxes: Boxes) -> bool:
        sent = self._room[region]
        for trucks in (sent, self._idle):
            for index, room in enumerate(trucks):
                left = Boxes(*map(operator.sub, room, boxes))
                if min(left) >= 0:
                    del trucks[index]
                    sent.append(left)
                    return True
        return False


def _orders(
    random: Random, shape: Shape, regions: Sequence[Region], trucks: Sequence[Truck]
) -> Iterator[Order]:
    popularity = list(accumulate(random.uniform(0.5, 1.5) for _ in regions))

    def draw(loading: _Loading) -> tuple[str, Boxes]:
        for _ in range(_DRAWS_PER_ORDER):
            region = random.choices(regions, cum_weights=popularity)[0].id
            boxes = Boxes(*(random.choices(range(len(shares)), shares)[0] for shares in _SIZE_SHARES))
            if any(boxes) and loading.take(region, boxes):
                return region, boxes
        raise ValueError(f"{shape.trucks} trucks cannot carry {shape.orders_per_day} orders a day.")

    for day in range(shape.days):
        loadings = [_Loading(trucks) for _ in _SHIFTS]
        for index in range(shape.orders_per_day):
            shift = index * len(_SHIFTS) // shape.orders_per_day
            region, boxes = draw(loadings[shift])
            mode = random.choices(list(_MODE_SHARES), list(_MODE_SHARES.values()))[0]
            number = day * shape.orders_per_day + index + 1
            yield Order(f"O{number:05}", _window_id(day, shift), region, mode, boxes)


def _windows(first_day: date, days: int, growth: float, orders: Sequence[Order]) -> tuple[Window, ...]:
    due: Counter[tuple[str, Area]] = Counter()
    for order in orders:
        for area in AREAS:
            due[order.window, area] += order.boxes.of(area)

    def capacity(shift: int, area: Area) -> int:
        busiest = max(due[_window_id(day, shift), area] for day in range(days))
        usual = math.ceil(_SHIFTS[shift].capacity.of(area) * growth)
        return max(usual, busiest + _SPARE_PICKING.of(area))

    return tuple(
        Window(
            id=_window_id(day, index),
            start=datetime.combine(first_day + timedelta(days=day), time(shift.hour), UTC),
            picking_capacity=Boxes(*(capacity(index, area) for area in AREAS)),
            picking_cost={area: round(cost + shift.surcharge, 2) for area, cost in _COST_PER_BOX.items()},
            availability_cost=shift.availability_cost,
        )
        for day in range(days)
        for index, shift in enumerate(_SHIFTS)
    )


def _window_id(day: int, shift: int) -> str:
    return f"D{day + 1}W{shift + 1}"
