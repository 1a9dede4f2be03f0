"""Chance, room and prices, for the compiled moves."""

from typing import Any

import numpy as np

from planning.optimizer.transport.measures import BOX, HOME, HOMES, MEASURES, NO_TRUCK, ORDERS, PICKUP, TRIP
from planning.optimizer.transport.search.moves.jit import inlined
from planning.optimizer.transport.search.state import PINNED, State


@inlined
def below(state: State, count: int) -> int:
    """A random number from 0 to count - 1, by xorshift: NumPy's generator would double a move's time."""
    dials = state.dials[0]
    bits = dials.random
    bits ^= bits << np.uint64(13)
    bits ^= bits >> np.uint64(7)
    bits ^= bits << np.uint64(17)
    dials.random = bits
    return int(np.int64(((bits >> np.uint64(32)) * np.uint64(count)) >> np.uint64(32)))


@inlined
def any_order(state: State, cell: int) -> int:
    first: int = state.cells[cell].first
    return first + below(state, state.cells[cell].end - first)


@inlined
def tolerates(state: State, worsening: float) -> bool:
    """Metropolis' rule."""
    temperature = state.dials[0].temperature
    if worsening <= 0 or worsening >= 16 * temperature:
        return worsening <= 0
    return bool(below(state, 1 << 30) < (1 << 30) * np.exp(-worsening / temperature))


@inlined
def overload(load: Any, room: Any) -> int:
    over = 0
    for measure in range(MEASURES):
        over += max(0, load[measure] - room[measure])
    return over


@inlined
def has_room(slot: Any, size: Any) -> bool:
    fits = True
    for measure in range(MEASURES):
        fits &= slot.load[measure] + size[measure] <= slot.room[measure]
    return fits


@inlined
def pay_for_load(state: State, slot: Any, truck: int) -> float:
    """What a truck would be paid for the load in a slot."""
    load = slot.load
    if load[ORDERS] == 0:
        return 0.0
    rates = state.rates[state.cells[slot.cell].region, truck]
    stops = rates[HOME] * load[HOMES] + rates[PICKUP] * (load[ORDERS] - load[HOMES])
    return float(rates[TRIP] + stops + rates[BOX] * (load[0] + load[1] + load[2]))


@inlined
def moves_on(order: Any, truck: int) -> int:
    """What it counts as when the order has this truck."""
    stays = truck == order.own_truck or (truck == NO_TRUCK and order.tie != PINNED)
    return 0 if stays else int(order.tie)


@inlined
def price_of_moves(state: State, moves: int) -> float:
    return np.inf if 2 * moves > PINNED else float(state.dials[0].move_price * moves)


@inlined
def _strain(dials: Any, truck: Any, pay: float) -> float:
    above, under = max(0.0, pay - truck.ceiling), max(0.0, truck.floor - pay)
    outside = max(0.0, pay - dials.high) + max(0.0, dials.low - pay)
    return float(dials.spring / 2 * (above * above + under * under) + dials.wall * outside)


@inlined
def worsening_for(state: State, number: int, more_pay: float, more_trips: int) -> float:
    """What the search makes of a change in one truck's work."""
    dials, truck = state.dials[0], state.trucks[number]
    hired = int(truck.trips + more_trips > 0) - int(truck.trips > 0)
    strain = _strain(dials, truck, truck.pay + more_pay) - _strain(dials, truck, truck.pay)
    return float(more_pay + strain + hired * truck.fee + more_trips * truck.toll)
