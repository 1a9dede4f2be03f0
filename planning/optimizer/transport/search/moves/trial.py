"""A change within one window is made on trial, and then kept or taken back."""

from typing import Any

import numpy as np

from planning.optimizer.transport.measures import MEASURES, NO_TRUCK, ORDERS
from planning.optimizer.transport.search.moves.basics import (
    moves_on,
    pay_for_load,
    price_of_moves,
    tolerates,
    worsening_for,
)
from planning.optimizer.transport.search.moves.jit import compiled, inlined
from planning.optimizer.transport.search.state import State

_DRIFT = 1e-6  # Sums that are kept up to date move by move differ by this much from fresh ones.
_TOUCHED = 2  # A row of `teams`.


@inlined
def _shift(state: State, window: int, number: int, truck: int) -> None:
    order, touched = state.orders[number], state.teams[_TOUCHED]
    before: Any = np.int64(order.truck)
    for changed, sign in ((before, -1), (truck, 1)):
        if changed == NO_TRUCK:
            state.dials[0].undelivered += sign * order.worth
            continue
        slot = state.slots[window, changed]
        for measure in range(MEASURES):
            slot.load[measure] += sign * order["size"][measure]
        if not slot.touched:
            slot.touched, slot.cell_before = 1, slot.cell
            touched[0] += 1
            touched[touched[0]] = changed
    state.dials[0].moves += moves_on(order, truck) - moves_on(order, before)
    order.truck = truck


@inlined
def put(state: State, cell: int, order: int, truck: int) -> None:
    """Moves an order of the cell on trial."""
    dials, window = state.dials[0], state.cells[cell].window
    state.journal[dials.steps, 0], state.journal[dials.steps, 1] = order, state.orders[order].truck
    dials.steps += 1
    _shift(state, window, order, truck)
    if truck != NO_TRUCK:
        state.slots[window, truck].cell = cell


@compiled
def hand_over(state: State, cell: int, giver: int, taker: int) -> None:
    """Moves all that one truck has of the cell to another."""
    for order in range(state.cells[cell].first, state.cells[cell].end):
        if state.orders[order].truck == giver:
            put(state, cell, order, taker)


@compiled
def take_back(state: State, window: int) -> None:
    dials, touched = state.dials[0], state.teams[_TOUCHED]
    for step in range(dials.steps - 1, -1, -1):
        _shift(state, window, state.journal[step, 0], state.journal[step, 1])
    for truck in touched[1 : touched[0] + 1]:
        slot = state.slots[window, truck]
        slot.touched, slot.cell = 0, slot.cell_before
    dials.steps = touched[0] = 0


@compiled
def keep(state: State, window: int) -> None:
    dials, touched = state.dials[0], state.teams[_TOUCHED]
    for number in touched[1 : touched[0] + 1]:
        slot, truck = state.slots[window, number], state.trucks[number]
        pay, driven = pay_for_load(state, slot, number), int(slot.load[ORDERS] > 0)
        trips = truck.trips + driven - slot.driven
        dials.cost += pay - slot.pay + truck.hire * (int(trips > 0) - int(truck.trips > 0))
        truck.pay, truck.trips = truck.pay + pay - slot.pay, trips
        slot.touched, slot.pay, slot.driven = 0, pay, driven
    dials.steps = touched[0] = 0
    dials.undelivered_before, dials.moves_before = dials.undelivered, dials.moves
    _remember_if_best(state)


@compiled
def judge(state: State, window: int) -> None:
    """Ends a trial that overloads no truck. Only a pin outweighs one more order delivered."""
    dials, touched = state.dials[0], state.teams[_TOUCHED]
    worsening = price_of_moves(state, dials.moves - dials.moves_before)
    for truck in touched[1 : touched[0] + 1]:
        slot = state.slots[window, truck]
        more_trips = int(slot.load[ORDERS] > 0) - slot.driven
        worsening += worsening_for(state, truck, pay_for_load(state, slot, truck) - slot.pay, more_trips)
    lost = dials.undelivered - dials.undelivered_before
    if (lost < 0 and worsening < np.inf) or (lost == 0 and tolerates(state, worsening)):
        keep(state, window)
    else:
        take_back(state, window)


@inlined
def _remember_if_best(state: State) -> None:
    dials = state.dials[0]
    level = dials.undelivered == dials.best_undelivered
    burden = dials.cost + dials.move_price * dials.moves
    cheaper = burden < dials.best_burden - _DRIFT
    if dials.undelivered > dials.best_undelivered:
        return
    if level and (dials.cost > dials.cost_cap or not (cheaper or dials.best_excess > 0)):
        return
    lowest = highest = state.trucks[0].pay
    for truck in state.trucks:
        lowest, highest = min(lowest, truck.pay), max(highest, truck.pay)
    excess = max(0.0, highest - lowest - dials.spread)
    if level and excess > dials.best_excess + (_DRIFT if cheaper else -_DRIFT):
        return
    dials.best_undelivered, dials.best_excess, dials.best_burden = dials.undelivered, excess, burden
    dials.found = 1
    for order in state.orders:
        order.best_truck = order.truck
