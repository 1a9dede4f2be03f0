"""The search's inner loop: random moves at one temperature."""

from planning.optimizer.transport.measures import NO_TRUCK
from planning.optimizer.transport.search.moves.basics import any_order, below
from planning.optimizer.transport.search.moves.jit import entry_point
from planning.optimizer.transport.search.moves.regrouping import (
    NO_ORDER,
    come_to_the_rescue,
    move_or_swap,
    regroup,
    split_off,
)
from planning.optimizer.transport.search.moves.trades import pass_loads
from planning.optimizer.transport.search.state import State


@entry_point
def walk(state: State, moves: int) -> None:
    """Only this function calls the large moves, since Numba compiles them again for each caller."""
    for _ in range(moves):
        cell = below(state, len(state.cells))
        order, other = any_order(state, cell), below(state, len(state.trucks))
        window, truck = state.cells[cell].window, state.orders[order].truck
        if truck != NO_TRUCK and below(state, 100) >= state.dials[0].regrouping:
            pass_loads(state, window, truck, other)
            continue
        neighbour, choice = any_order(state, cell), below(state, 16)
        theirs = state.orders[neighbour].truck
        if truck == NO_TRUCK and (theirs == NO_TRUCK or choice == 0 or choice > 11):
            come_to_the_rescue(state, cell, other)
        elif choice == 0:
            split_off(state, cell, order, other)
        elif theirs == NO_TRUCK:
            continue
        elif choice < 6:
            newcomer = order if truck == NO_TRUCK else NO_ORDER
            regroup(state, cell, theirs, theirs if choice == 1 else other, newcomer)
        elif theirs != truck:
            move_or_swap(state, cell, order, neighbour)
