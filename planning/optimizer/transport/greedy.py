"""Loads whatever still fits: the first plan, and the last step before any loading is offered."""

import heapq

import numpy as np

from planning.optimizer.arrays import Flags, Ints
from planning.optimizer.transport.freight import Freight, fits
from planning.optimizer.transport.measures import NO_TRUCK


def first_loading(freight: Freight) -> Ints:
    """Pins, then the plan in force as far as it still fits, then the rest."""
    loading = freight.pinned.copy()
    pinned = np.flatnonzero(loading != NO_TRUCK)
    free = freight.room.copy()
    serves = np.full(free.shape[:2], -1)
    np.subtract.at(free, (freight.window[pinned], loading[pinned]), freight.size[pinned])
    serves[freight.window[pinned], loading[pinned]] = freight.cell[pinned]
    for orders in _approved_trips(freight):
        cell, slot = freight.cell[orders[0]], (freight.window[orders[0]], freight.approved[orders[0]])
        if serves[slot] in (-1, cell) and len(taken := _that_fit(freight, orders, free[slot])):
            serves[slot], loading[taken] = cell, slot[1]
    return fill(freight, loading)


def _approved_trips(freight: Freight) -> list[Ints]:
    """The largest first, since an order may have left its truck's region."""
    orders = np.flatnonzero((freight.approved != NO_TRUCK) & (freight.pinned == NO_TRUCK))
    trip = freight.cell[orders] * len(freight.trucks) + freight.approved[orders]
    by_trip = np.argsort(trip, kind="stable")
    trips = np.split(orders[by_trip], np.flatnonzero(np.diff(trip[by_trip])) + 1)
    return sorted(filter(len, trips), key=len, reverse=True)


def fill(freight: Freight, loading: Ints) -> Ints:
    """Afterwards no undelivered order fits an idle truck, or one that goes to its region."""
    loading = loading.copy()
    for wanted in (freight.promised, np.ones_like(freight.promised)):
        for window in np.unique(freight.window[wanted & (loading == NO_TRUCK)]).tolist():
            _fill_window(freight, loading, window, wanted)
    return loading


def _fill_window(freight: Freight, loading: Ints, window: int, wanted: Flags) -> None:
    idle = freight.room[window].any(axis=1)
    waiting: dict[int, Ints] = {}
    for cell in freight.cells_in(window):
        orders = freight.cell_orders[cell]
        trucks = loading[orders]
        waiting[cell] = orders.start + np.flatnonzero(wanted[orders] & (trucks == NO_TRUCK))
        for truck in set(trucks.tolist()) - {NO_TRUCK}:
            idle[truck] = False
            free = freight.room[window, truck] - freight.size[orders][trucks == truck].sum(axis=0)
            loading[_that_fit(freight, waiting[cell], free)] = truck
            waiting[cell] = waiting[cell][loading[waiting[cell]] == NO_TRUCK]
    queue = sorted((-len(orders), cell) for cell, orders in waiting.items())  # In case the trucks run out.
    while queue and queue[0][0] and idle.any():
        _, cell = heapq.heappop(queue)
        truck = _best_truck(freight, cell, freight.size[waiting[cell]], idle)
        if truck != NO_TRUCK:
            idle[truck] = False
            loading[_that_fit(freight, waiting[cell], freight.room[window, truck].copy())] = truck
            waiting[cell] = waiting[cell][loading[waiting[cell]] == NO_TRUCK]
            heapq.heappush(queue, (-len(waiting[cell]), cell))


def _best_truck(freight: Freight, cell: int, size: Ints, idle: Flags) -> int:
    """The cheapest that takes all these orders, or else the one that takes most."""
    room, need = freight.room[freight.cell_window[cell]], size.sum(axis=0)
    share = np.minimum(room.T[need > 0] / need[need > 0, None], 1.0)
    least = share.min(axis=0)
    if (takes_all := idle & (least == 1)).any():
        return int(np.where(takes_all, freight.whole_pay(cell) + freight.hire, np.inf).argmin())
    merit = np.where(idle, least + share.mean(axis=0), -1.0)
    if not fits(size, room[[merit.argmax()]]).any():
        merit[~fits(size, room).any(axis=0)] = -1.0
    return int(merit.argmax()) if merit.max() >= 0 else NO_TRUCK


def _that_fit(freight: Freight, orders: Ints, free: Ints) -> Ints:
    """Takes orders in turn while they fit, and their room out of `free`."""
    taken = [orders[:0]]
    while len(orders := orders[(freight.size[orders] <= free).all(axis=1)]):
        loads = freight.size[orders].cumsum(axis=0)
        count = int((loads <= free).all(axis=1).sum())
        free -= loads[count - 1]
        taken.append(orders[:count])
        orders = orders[count:]
    return np.concatenate(taken)
