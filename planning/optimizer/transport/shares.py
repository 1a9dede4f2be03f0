"""What it takes for several trucks to share a cell.

A shared cell is divided into *lots*. With *named* lots, each a set of identical orders, this is the
true packing problem. *Pooled* lots (all home orders, all other orders, all boxes) may be divided at
will. That admits more than the rules do, so it gives a valid bound, from a far smaller model.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from planning.optimizer.arrays import Floats, Ints
from planning.optimizer.transport.freight import Freight, fits
from planning.optimizer.transport.measures import AREA_MEASURES, BOX, HOME, HOMES, MEASURES, NO_TRUCK, PICKUP


class Lot(NamedTuple):
    amount: int
    rate: Floats  # Each truck's pay for one unit.
    most: Ints  # How many units each truck could take.
    counts_orders: bool = True
    orders: tuple[int, ...] = ()  # Of a named lot.


class Cover(NamedTuple):
    """The weights of the trucks that share a cell add up to 1, less `relief` for each undelivered order."""

    weight: Floats
    relief: float


def named_lots(freight: Freight, cell: int) -> list[Lot]:
    room, rates = freight.room[freight.cell_window[cell]], freight.rates[freight.cell_region[cell]]
    run = freight.cell_orders[cell]
    traits = np.column_stack(
        [trait[run] for trait in (freight.size, freight.promised, freight.approved, freight.pinned)]
    )
    alike: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for order, trait in enumerate(traits.tolist(), start=run.start):
        alike[tuple(trait)].append(order)
    lots = []
    for orders in alike.values():
        size, pin = freight.size[orders[0]], freight.pinned[orders[0]]
        most = (room[:, size > 0] // size[size > 0]).min(axis=1).clip(max=len(orders))
        if pin != NO_TRUCK:
            most[np.arange(len(most)) != pin] = 0
        lots.append(Lot(len(orders), rates @ freight.paid_for[orders[0]], most, orders=tuple(orders)))
    return lots


def pooled_lots(freight: Freight, cell: int) -> list[Lot]:
    room, rates = freight.room[freight.cell_window[cell]], freight.rates[freight.cell_region[cell]]
    size, demand = freight.size[freight.cell_orders[cell]], freight.demand[cell, :AREA_MEASURES]
    homes, pickups = size[size[:, HOMES] == 1], size[size[:, HOMES] == 0]
    boxes = np.minimum(room[:, :AREA_MEASURES], demand).sum(axis=1)
    return [
        Lot(len(homes), rates[:, HOME], _most_orders(homes, room)),
        Lot(len(pickups), rates[:, PICKUP], _most_orders(pickups, room)),
        Lot(int(demand.sum()), rates[:, BOX], boxes, counts_orders=False),
    ]


def useful_trucks(freight: Freight, cell: int) -> Ints:
    """Those that could take any of the cell's orders."""
    size, room = freight.size[freight.cell_orders[cell]], freight.room[freight.cell_window[cell]]
    return np.flatnonzero(fits(size, room).any(axis=0))


def covers(freight: Freight, cell: int) -> list[Cover]:
    """A shared cell needs enough trucks, with enough room, and if they are few they must be large."""
    demand, size = freight.demand[cell], freight.size[freight.cell_orders[cell]]
    room = np.minimum(freight.room[freight.cell_window[cell]], demand)
    fewest = max(2, 1 + int((np.sort(room, axis=0)[::-1].cumsum(axis=0) < demand).sum(axis=0).max()))
    found = [Cover(np.full(len(room), 1 / fewest), relief=1.0)]
    for measure in np.flatnonzero(demand).tolist():
        space, need = room[:, measure], demand[measure]
        if fewest * space[room.any(axis=1)].min() < need:
            found.append(Cover(space / need, relief=float(size[:, measure].max() / need)))
            found.append(Cover(_few_are_large(space, need, fewest), relief=1.0))
    return found


def _few_are_large(space: Ints, need: int, fewest: int) -> Floats:
    """Weights that add up to 1 for any `fewest` trucks that hold the need, and for any more trucks."""
    least = 1 / (fewest + 1)
    slope = (1 / fewest - least) / max(space.max() - need / fewest, 0.5)
    weight: Floats = (1 / fewest + slope * (space - need / fewest)).clip(least, 2 * least)
    return weight


def _most_orders(size: Ints, room: Ints) -> Ints:
    smallest_first = np.sort(size, axis=0).cumsum(axis=0)
    by_measure = [smallest_first[:, m].searchsorted(room[:, m], side="right") for m in range(MEASURES)]
    most: Ints = np.min(by_measure, axis=0)
    return most
