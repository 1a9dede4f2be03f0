"""Moves that change which trucks share a cell, or how they divide its orders."""

import numpy as np

from planning.optimizer.transport.measures import MEASURES, NO_TRUCK
from planning.optimizer.transport.search.moves.basics import any_order, below, has_room, tolerates
from planning.optimizer.transport.search.moves.jit import compiled, inlined
from planning.optimizer.transport.search.moves.repacking import (
    could_hold,
    dismiss,
    gather,
    is_in,
    join,
    list_team,
    make_fit,
)
from planning.optimizer.transport.search.moves.trades import worsening_to_take
from planning.optimizer.transport.search.moves.trial import hand_over, judge, put, take_back
from planning.optimizer.transport.search.state import NO_CELL, State, Team

NO_ORDER = -1
_TRIES_TO_RECRUIT = 4
_ODDS_AGAINST_MORE_TRIPS = 8


@compiled
def move_or_swap(state: State, cell: int, order: int, other: int) -> None:
    """An order joins another one's truck. If there is no room, or by chance, the two change places."""
    window, source, target = state.cells[cell].window, state.orders[order].truck, state.orders[other].truck
    size, theirs = state.orders[order]["size"], state.orders[other]["size"]
    there = state.slots[window, target]
    if has_room(there, size) and (source == NO_TRUCK or below(state, 2)):
        put(state, cell, order, target)
    else:
        for measure in range(MEASURES):
            more = size[measure] - theirs[measure]
            if there.load[measure] + more > there.room[measure]:
                return
            here = state.slots[window, source]
            if source != NO_TRUCK and here.load[measure] - more > here.room[measure]:
                return
        put(state, cell, order, target)
        put(state, cell, other, source)
    judge(state, window)


@compiled
def split_off(state: State, cell: int, order: int, idle: int) -> None:
    """An idle truck takes an order, and perhaps more of the cell."""
    window = state.cells[cell].window
    if state.slots[window, idle].driven:
        return
    for _ in range(1 + below(state, state.cells[cell].end - state.cells[cell].first)):
        if state.orders[order].truck not in (idle, NO_TRUCK) and has_room(
            state.slots[window, idle], state.orders[order]["size"]
        ):
            put(state, cell, order, idle)
        order = any_order(state, cell)
    judge(state, window)


@compiled
def come_to_the_rescue(state: State, cell: int, truck: int) -> None:
    """A truck leaves its load to its team, or behind, to take the cell's undelivered orders."""
    window, team = state.cells[cell].window, state.teams[0]
    slot = state.slots[window, truck]
    if slot.driven:
        abandoned = int(slot.cell)
        list_team(state, abandoned, team, truck)
        hand_over(state, abandoned, truck, NO_TRUCK)
        for mate in team[1 : team[0] + 1]:
            _top_up(state, abandoned, mate)
    _top_up(state, cell, truck)
    judge(state, window)


@compiled
def _top_up(state: State, cell: int, truck: int) -> None:
    first, end, window = state.cells[cell].first, state.cells[cell].end, state.cells[cell].window
    start = any_order(state, cell)
    for step in range(start, start + end - first):
        order = step if step < end else step - (end - first)
        waiting = state.orders[order].truck == NO_TRUCK
        if waiting and has_room(state.slots[window, truck], state.orders[order]["size"]):
            put(state, cell, order, truck)


@compiled
def regroup(state: State, cell: int, one: int, other: int, newcomer: int) -> None:
    """A truck of the cell trades places with another, and their cells shed or recruit trucks to suit.

    The two may be the same truck. A `newcomer` is an undelivered order that the cell takes on.
    """
    window, ours, theirs = state.cells[cell].window, state.teams[0], state.teams[1]
    their_cell = state.slots[window, other].cell if state.slots[window, other].driven else NO_CELL
    if not _choose_teams(state, cell, their_cell, one, other, newcomer):
        return
    if their_cell != cell and is_in(ours, other):
        hand_over(state, cell, one, other)
    if is_in(theirs, one):
        hand_over(state, their_cell, other, one)
    gather(state, cell, ours, newcomer)
    if theirs[0]:
        gather(state, their_cell, theirs, NO_ORDER)
    if make_fit(state, cell, ours) and make_fit(state, their_cell, theirs):
        judge(state, window)
    else:
        take_back(state, window)


@compiled
def _choose_teams(state: State, cell: int, their_cell: int, one: int, other: int, newcomer: int) -> bool:
    """Says whether the teams are worth trying. The second is empty if there is no second cell."""
    ours, theirs = state.teams[0], state.teams[1]
    theirs[0] = 0
    _substitute(state, cell, ours, one, other)
    if their_cell not in (NO_CELL, cell):
        _substitute(state, their_cell, theirs, other, one)
    if newcomer != NO_ORDER:
        for measure in range(MEASURES):
            state.cells[cell].load[measure] += state.orders[newcomer]["size"][measure]
    trips = ours[0] + theirs[0]
    spare = _shed(state, cell, ours)
    if spare == NO_TRUCK:
        spare = _shed(state, their_cell, theirs)
    if theirs[0] and not _recruit(state, their_cell, theirs, ours, spare):
        return False
    if not _recruit(state, cell, ours, theirs, spare):
        return False
    window, more_trips = state.cells[cell].window, ours[0] + theirs[0] - trips
    return newcomer != NO_ORDER or _is_promising(state, window, one, other, more_trips, spare)


@inlined
def _substitute(state: State, cell: int, team: Team, leaving: int, coming: int) -> None:
    slot = state.slots[state.cells[cell].window, coming]
    if slot.driven and slot.cell == cell:
        list_team(state, cell, team, NO_TRUCK)
    else:
        list_team(state, cell, team, leaving)
        join(team, coming)


@compiled
def _shed(state: State, cell: int, team: Team) -> int:
    """Dismisses a truck that the team might do without, and returns it."""
    if team[0] < 2:
        return NO_TRUCK
    place = 1 + below(state, team[0])
    truck = int(team[place])
    if not could_hold(state, cell, team, truck):
        return NO_TRUCK
    dismiss(team, place)
    return truck


@compiled
def _recruit(state: State, cell: int, team: Team, rivals: Team, spare: int) -> bool:
    """Adds the spare truck or an idle one, if the team needs it. Says whether it now has room enough."""
    if could_hold(state, cell, team, NO_TRUCK):
        return True
    for attempt in range(_TRIES_TO_RECRUIT):
        truck = spare if attempt == 0 and spare != NO_TRUCK else below(state, len(state.trucks))
        free = truck == spare or not state.slots[state.cells[cell].window, truck].driven
        if free and not is_in(team, truck) and not is_in(rivals, truck):
            join(team, truck)
            if could_hold(state, cell, team, NO_TRUCK):
                return True
            team[0] -= 1
    return False


@inlined
def _is_promising(state: State, window: int, one: int, other: int, more_trips: int, spare: int) -> bool:
    """Whether to spend time on repacking. The price of a plain trade is a rough guide."""
    if more_trips > 0:
        return below(state, _ODDS_AGAINST_MORE_TRIPS) == 0
    if spare != NO_TRUCK:
        return True
    worsening = 0.0
    for giver, taker in ((one, other), (other, one)):
        worsening += worsening_to_take(state, window, window, giver, taker)
    return one != other and (worsening == np.inf or tolerates(state, worsening / 2))
