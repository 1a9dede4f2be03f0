"""The transport problem as arrays.

A *cell* is the orders of one region in one window. A *loading* gives each order's truck, or NO_TRUCK.
Orders that no truck could carry even alone are set aside at once.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from planning.optimizer.arrays import Flags, Floats, Ints
from planning.optimizer.plan import Trip
from planning.optimizer.problem import Mode, Order, Problem, Region, Strategy, Truck
from planning.optimizer.scores import NOISE, Candidate, Score, move_price
from planning.optimizer.tariffs import pay_for
from planning.optimizer.transport.measures import AREA_MEASURES, HOMES, MEASURES, NO_TRUCK, ORDERS, TRIP

_UNLIMITED = 10**9


class Freight:
    def __init__(self, problem: Problem, strategy: Strategy) -> None:
        self.trucks = problem.trucks_in_service
        self.room = _room(problem, self.trucks)  # By window, truck and measure.
        self.previous_pay = np.array([truck.previous_pay for truck in self.trucks], dtype=float)
        hires = strategy is Strategy.MINIMIZATION
        self.hire = np.array([t.availability_cost * (hires and not t.hired) for t in self.trucks], float)
        self.hire_spent = sum(truck.availability_cost for truck in problem.trucks if hires and truck.hired)
        self.has_band = strategy is Strategy.LEVELING and len(self.trucks) > 1
        self.spread = problem.rules.max_pay_spread if self.has_band else np.inf
        self.move_price = move_price(problem)

        window_index = {window.id: index for index, window in enumerate(problem.windows)}
        regions = sorted({order.region for order in problem.orders})
        region_index = {region: index for index, region in enumerate(regions)}
        self.rates = np.array(  # By region, truck and what is paid for.
            [[_rates(truck, problem.region_by_id[region]) for truck in self.trucks] for region in regions],
            dtype=float,
        ).reshape(len(regions), len(self.trucks), 4)

        orders = problem.orders
        size = np.array([(*o.boxes, o.mode is Mode.HOME, 1) for o in orders], np.int64).reshape(-1, MEASURES)
        window = np.array([window_index[order.window] for order in orders], dtype=np.int64)
        region = np.array([region_index[order.region] for order in orders], dtype=np.int64)
        carriable = _carriable(size, window, self.room)
        kept = np.flatnonzero(carriable)
        kept = kept[np.lexsort((region[kept], window[kept]))]
        self.orders: list[Order] = [orders[index] for index in kept]
        self.size: Ints = size[kept]
        self.window: Ints = window[kept]
        self.region: Ints = region[kept]
        self.paid_for = paid_for(self.size)
        self.promised = np.array([order.is_promised for order in self.orders], dtype=bool)
        self.pinned = self.truck_numbers(order.pinned.truck for order in self.orders)
        self.approved = self.truck_numbers(order.approved.truck for order in self.orders)

        _, first, self.cell = np.unique(
            self.window * len(regions) + self.region, return_index=True, return_inverse=True
        )
        self.cell_orders = [slice(*ends) for ends in pairwise([*first.tolist(), len(kept)])]
        self.cell_window: Ints = self.window[first]
        self.cell_region: Ints = self.region[first]
        self.demand: Ints = np.add.reduceat(self.size, first)

    @property
    def cells(self) -> range:
        return range(len(self.cell_orders))

    @property
    def pairings(self) -> int:
        """Cells times trucks: the measure of a problem's size."""
        return len(self.cells) * len(self.trucks)

    def truck_numbers(self, ids: Iterable[str | None]) -> Ints:
        numbers: dict[str | None, int] = {truck.id: number for number, truck in enumerate(self.trucks)}
        return np.array([numbers.get(truck, NO_TRUCK) for truck in ids], dtype=np.int64)

    def cells_in(self, window: int) -> range:
        return range(*self.cell_window.searchsorted([window, window + 1]))

    def short_windows(self, loading: Ints) -> list[int]:
        return sorted(set(self.window[loading == NO_TRUCK].tolist()))

    @cached_property
    def unit(self) -> float:
        """The scale of the problem's prices: about what a truck costs before it carries much."""
        rates = self.rates.mean(axis=1)[self.cell_region]
        trip = rates[:, TRIP].mean()
        load = (self.rates.mean(axis=1)[self.region] * self.paid_for).sum() / len(self.cells)
        return float(max(trip, load / 8) or self.hire.mean() / len(self.room) or 1.0)

    def whole_pay(self, cell: int) -> Floats:
        """Each truck's pay for taking all of a cell, whether it fits or not."""
        rates = self.rates[self.cell_region[cell]]
        pay: Floats = rates[:, TRIP] + rates @ self.paid_for[self.cell_orders[cell]].sum(axis=0)
        return pay

    def approved_on(self, cell: int) -> Ints:
        """How many of a cell's orders each truck has in the plan in force."""
        return np.bincount(self.approved[self.cell_orders[cell]] + 1, minlength=len(self.trucks) + 1)[1:]

    def pinned_to(self, cell: int) -> list[int]:
        """The trucks that must go to a cell."""
        return sorted(set(self.pinned[self.cell_orders[cell]].tolist()) - {NO_TRUCK})

    def order_pay(self, loading: Ints) -> Floats:
        """What each order earns its truck. The first one on a trip also earns the round trip."""
        loaded = np.flatnonzero(loading != NO_TRUCK)
        truck, trucks = loading[loaded], len(self.trucks)
        rates = self.rates[self.region[loaded], truck]
        shares = (rates * self.paid_for[loaded]).sum(axis=1)
        _, leads_a_trip = np.unique(self.window[loaded] * trucks + truck, return_index=True)
        shares[leads_a_trip] += rates[leads_a_trip, TRIP]
        pay = np.zeros(len(loading))
        pay[loaded] = shares
        return pay

    def pay(self, loading: Ints) -> Floats:
        """By truck."""
        return np.bincount(loading + 1, self.order_pay(loading), len(self.trucks) + 1)[1:].astype(float)

    def rate(self, loading: Ints) -> Candidate:
        pay = self.pay(loading)
        excess = float(np.ptp(self.previous_pay + pay) - self.spread) if self.has_band else 0.0
        loaded = loading != NO_TRUCK
        cost = self.hire_spent + float(pay.sum() + self.hire[np.unique(loading[loaded])].sum())
        moves = int((loaded & (self.approved != NO_TRUCK) & (loading != self.approved)).sum())
        score = Score(
            broken_promises=int((self.promised & ~loaded).sum()),
            shortage=int((~loaded).sum()),
            excess=excess if excess > NOISE else 0.0,
            burden=cost + self.move_price * moves,
            cost=cost,
        )
        return Candidate(score, loading, moves)

    def least_cost(self, undelivered: int) -> float:
        """What it would cost if every cell and every order had its cheapest truck."""
        cheapest = self.rates.min(axis=1, initial=np.inf)
        shares = (cheapest[self.region] * self.paid_for).sum(axis=1)
        shares += (cheapest[self.cell_region, TRIP] / self.demand[:, ORDERS])[self.cell]
        return self.hire_spent + float(np.sort(shares)[: len(shares) - undelivered].sum())

    def trips(self, loading: Ints) -> Iterator[Trip]:
        loads: dict[tuple[int, int], list[Order]] = defaultdict(list)
        for order, window, truck in zip(self.orders, self.window.tolist(), loading.tolist(), strict=True):
            if truck != NO_TRUCK:
                loads[window, truck].append(order)
        for (_, truck), load in sorted(loads.items()):
            yield Trip(load[0].window, self.trucks[truck].id, load[0].region, tuple(o.id for o in load))


def paid_for(size: Ints) -> Ints:
    """What orders of these sizes add to a trip's counts of TRIP, HOME, PICKUP and BOX."""
    homes, boxes = size[:, HOMES], size[:, :AREA_MEASURES].sum(axis=1)
    return np.column_stack([np.zeros_like(homes), homes, size[:, ORDERS] - homes, boxes])


def fits(size: Ints, room: Ints) -> Flags:
    """By order and truck."""
    return np.asarray((size[:, None] <= room).all(axis=2))


def _rates(truck: Truck, region: Region) -> tuple[float, float, float, float]:
    trip = pay_for(truck, region).total
    return (
        trip,
        pay_for(truck, region, homes=1).total - trip,
        pay_for(truck, region, pickups=1).total - trip,
        pay_for(truck, region, boxes=1).total - trip,
    )


def _room(problem: Problem, trucks: tuple[Truck, ...]) -> Ints:
    room = np.zeros((len(problem.windows), len(trucks), MEASURES), dtype=np.int64)
    for index, window in enumerate(problem.windows):
        boxes = [truck.room(window.id) for truck in trucks]
        room[index, :, :AREA_MEASURES] = np.reshape(boxes, (-1, AREA_MEASURES))
    stops = problem.rules.max_home_stops
    room[room.any(axis=2), AREA_MEASURES:] = _UNLIMITED if stops is None else stops, _UNLIMITED
    return room


def _carriable(size: Ints, window: Ints, room: Ints) -> Flags:
    carriable = np.zeros(len(size), dtype=bool)
    for index, trucks in enumerate(room):
        unsure = np.flatnonzero(window == index)
        for truck in trucks:
            if not len(unsure):
                break
            fitting = (size[unsure] <= truck).all(axis=1)
            carriable[unsure[fitting]] = True
            unsure = unsure[~fitting]
    return carriable
