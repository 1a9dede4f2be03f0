"""Finds a cell a new team of trucks, and fits its orders onto them with few changes."""

from typing import Any

from planning.optimizer.transport.measures import MEASURES, NO_TRUCK, ORDERS
from planning.optimizer.transport.search.moves.basics import below, overload
from planning.optimizer.transport.search.moves.jit import compiled, inlined
from planning.optimizer.transport.search.moves.trial import put
from planning.optimizer.transport.search.state import State, Team


@inlined
def is_in(team: Team, truck: int) -> bool:
    found = False
    for place in range(1, team[0] + 1):
        found |= team[place] == truck
    return found


@inlined
def join(team: Team, truck: int) -> None:
    team[0] += 1
    team[team[0]] = truck


@inlined
def dismiss(team: Team, place: int) -> None:
    team[place] = team[team[0]]
    team[0] -= 1


@compiled
def list_team(state: State, cell: int, team: Team, without: int) -> None:
    """Lists the cell's trucks but one, and adds up the `load` of all."""
    window, load = state.cells[cell].window, state.cells[cell].load
    team[0] = 0
    for order in range(state.cells[cell].first, state.cells[cell].end):
        truck = state.orders[order].truck
        if truck != NO_TRUCK and not is_in(team, truck):
            join(team, truck)
    for measure in range(MEASURES):
        load[measure] = 0
    for place in range(team[0], 0, -1):
        for measure in range(MEASURES):
            load[measure] += state.slots[window, team[place]].load[measure]
        if team[place] == without:
            dismiss(team, place)


@inlined
def could_hold(state: State, cell: int, team: Team, without: int) -> bool:
    """Whether the rooms of a team add up to the cell's `load`."""
    window, enough = state.cells[cell].window, True
    for measure in range(MEASURES):
        room = 0
        for place in range(1, team[0] + 1):
            if team[place] != without:
                room += state.slots[window, team[place]].room[measure]
        enough &= room >= state.cells[cell].load[measure]
    return enough


@compiled
def gather(state: State, cell: int, team: Team, newcomer: int) -> None:
    """Moves the cell's loaded orders, and one more if given, onto the team. They may not fit."""
    window = state.cells[cell].window
    for order in range(state.cells[cell].first, state.cells[cell].end):
        truck = state.orders[order].truck
        if order == newcomer or (truck != NO_TRUCK and not is_in(team, truck)):
            put(state, cell, order, _least_overloaded(state, window, team, order))


@compiled
def make_fit(state: State, cell: int, team: Team) -> bool:
    """Moves orders within the team until no truck is overloaded. Says whether that worked."""
    place = 1
    while place <= team[0]:
        slot = state.slots[state.cells[cell].window, team[place]]
        if not overload(slot.load, slot.room):
            place += 1
        elif 2 * state.dials[0].steps < len(state.journal) and _relieve(state, cell, team, team[place]):
            place = 1
        else:
            return False
    return True


@inlined
def _more_overload(slot: Any, gained: Any, lost: Any, both: int) -> int:
    more = 0
    for measure in range(MEASURES):
        over = slot.load[measure] - slot.room[measure]
        more += max(0, over + gained[measure] - both * lost[measure]) - max(0, over)
    return more


@inlined
def _least_overloaded(state: State, window: int, team: Team, order: int) -> int:
    size, start = state.orders[order]["size"], below(state, team[0])
    best, least = NO_TRUCK, 1 << 62
    for step in range(team[0]):
        truck = team[1 + (start + step) % team[0]]
        more = _more_overload(state.slots[window, truck], size, size, 0)
        if more < least:
            best, least = truck, more
    return best


@compiled
def _relieve(state: State, cell: int, team: Team, truck: int) -> bool:
    """Lowers the team's overload by moving one of a truck's orders away, or else by swapping one."""
    first, end, window = state.cells[cell].first, state.cells[cell].end, state.cells[cell].window
    slot, start = state.slots[window, truck], first + below(state, end - first)
    for swapping in range(2):
        for step in range(start, start + end - first):
            order = step if step < end else step - (end - first)
            if state.orders[order].truck != truck:
                continue
            size = state.orders[order]["size"]
            relief = _relief(slot, size)
            if relief and swapping and _swap_out(state, cell, order):
                return True
            if relief and not swapping:
                for mate in team[1 : team[0] + 1]:
                    if mate != truck and _more_overload(state.slots[window, mate], size, size, 0) < relief:
                        put(state, cell, order, mate)
                        return True
    return False


@inlined
def _relief(slot: Any, size: Any) -> int:
    relief = 0
    for measure in range(ORDERS):
        relief += min(size[measure], max(0, slot.load[measure] - slot.room[measure]))
    return relief


@inlined
def _swap_out(state: State, cell: int, order: int) -> bool:
    window, truck, size = state.cells[cell].window, state.orders[order].truck, state.orders[order]["size"]
    for other in range(state.cells[cell].first, state.cells[cell].end):
        mate, theirs = state.orders[other].truck, state.orders[other]["size"]
        if mate == truck or mate == NO_TRUCK:  # noqa: SIM109 (a tuple of mixed integers does not compile)
            continue
        here = _more_overload(state.slots[window, truck], theirs, size, 1)
        if here < 0 and here + _more_overload(state.slots[window, mate], size, theirs, 1) < 0:
            put(state, cell, order, mate)
            put(state, cell, other, truck)
            return True
    return False
