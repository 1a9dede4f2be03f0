"""Divides one cell's orders among given trucks."""

import numpy as np

from planning.optimizer.arrays import Ints
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.measures import NO_TRUCK


def pack(freight: Freight, cell: int, team: list[int]) -> Ints:
    """After the pins, the bulkiest order first, each onto the truck that it leaves emptiest."""
    size, trucks = freight.size[freight.cell_orders[cell]], freight.pinned[freight.cell_orders[cell]].copy()
    if not team:
        return trucks
    room = freight.room[freight.cell_window[cell], team]
    free = room - (trucks == np.array(team)[:, None]) @ size
    bulk = size @ (freight.demand[cell] / np.maximum(room.sum(axis=0), 1.0) ** 2)
    for order in np.argsort(-bulk).tolist():
        fullness = (1 - (free - size[order]) / np.maximum(room, 1))[:, size[order] > 0].max(axis=1)
        fullness[(free < size[order]).any(axis=1)] = np.inf
        if trucks[order] == NO_TRUCK and np.isfinite(fullness.min()):
            trucks[order] = team[fullness.argmin()]
            free[fullness.argmin()] -= size[order]
    return trucks
