"""Moves in which trucks pass on whole loads. They are priced before anything is touched."""

from typing import Any

from planning.optimizer.transport.search.moves.basics import (
    below,
    moves_on,
    overload,
    pay_for_load,
    price_of_moves,
    tolerates,
    worsening_for,
)
from planning.optimizer.transport.search.moves.jit import compiled, inlined
from planning.optimizer.transport.search.moves.trial import keep, put
from planning.optimizer.transport.search.state import NO_CELL, State


@inlined
def can_take(state: State, window: int, giver: int, taker: int) -> bool:
    return overload(state.slots[window, giver].load, state.slots[window, taker].room) == 0


@compiled
def _price_of_handing_over(state: State, cell: int, giver: int, taker: int) -> float:
    moves = 0
    for order in state.orders[state.cells[cell].first : state.cells[cell].end]:
        if order.truck == giver:
            moves += moves_on(order, taker) - moves_on(order, giver)
    return price_of_moves(state, moves)


@inlined
def worsening_to_take(state: State, window: int, second: int, giver: int, taker: int) -> float:
    """If the taker had the giver's load in place of its own, in both windows. They may be the same."""
    more_pay, more_trips, price = 0.0, 0, 0.0
    for index in range(1 if second == window else 2):
        slots = state.slots[second if index else window]
        given, own = slots[giver], slots[taker]
        more_pay += pay_for_load(state, given, taker) - own.pay
        more_trips += given.driven - own.driven
        if state.dials[0].has_ties and given.driven:
            price += _price_of_handing_over(state, given.cell, giver, taker)
    return price + worsening_for(state, taker, more_pay, more_trips)


@inlined
def pass_loads(state: State, window: int, one: int, other: int) -> None:
    """Two trucks trade their loads, or three pass them round, or two trade in a second window as well.

    With two windows, what a truck gains in the first it may lose in the second, and so stay in the band.
    """
    choice = below(state, 4)
    third = below(state, len(state.trucks)) if choice == 0 else other
    second = below(state, len(state.slots)) if choice == 1 and state.dials[0].spring else window
    if one in (other, third):
        return
    worsening = 0.0
    for giver, taker in ((one, other), (other, third), (third, one)):
        if not (can_take(state, window, giver, taker) and can_take(state, second, giver, taker)):
            return
    for giver, taker in ((one, other), (other, third), (third, one)):
        if giver != taker:
            worsening += worsening_to_take(state, window, second, giver, taker)
    if tolerates(state, worsening):
        _pass_round(state, window, one, other, third)
        if second != window:
            _pass_round(state, second, one, other, third)


@compiled
def _pass_round(state: State, window: int, one: int, second: int, third: int) -> None:
    """Passes the loads on from each truck to the next. The last two may be the same truck."""
    slots = state.slots[window]
    cells = (_cell_of(slots[one]), _cell_of(slots[second]), _cell_of(slots[third]))
    for place, cell in enumerate(cells):
        if cell == NO_CELL or (place > 0 and cell == cells[0]) or (place > 1 and cell == cells[1]):
            continue
        for order in range(state.cells[cell].first, state.cells[cell].end):
            truck = state.orders[order].truck
            taker = second if truck == one else one if truck == third else third if truck == second else truck
            if taker != truck:
                put(state, cell, order, taker)
    keep(state, window)


@inlined
def _cell_of(slot: Any) -> int:
    return int(slot.cell) if slot.driven else NO_CELL
