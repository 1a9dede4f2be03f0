"""Mends overtime by chains of moves: a pick leaves a full window, and may push another on in turn.

Only picks in windows with overtime need ever move: a plan with less of it differs in such a pick.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from planning.optimizer.fit.effort import Effort
from planning.optimizer.fit.rota import Lot, Rota

_LONGEST_CHAIN = 12
_LONGEST_DETOUR = 4
_FEW_BOXES = 8
_STEPS_PER_CHAIN = 10
_WINDOWS_FOLLOWED = 4
_CHAINS_PER_WINDOW = 4  # That end in it, and are followed further.


class _Step(NamedTuple):
    lot: Lot
    source: str
    target: str


class _Chain(NamedTuple):
    overtime: int  # Added.
    moves: int  # Of approved picks.
    steps: tuple[_Step, ...]
    shift: dict[str, int]


# A chain with one step more: overtime, moves, the chain, lot, source and target. Few are ever built.
_Extension = tuple[int, int, _Chain, Lot, str, str]


def _built(extension: _Extension) -> _Chain:
    overtime, moves, chain, lot, source, target = extension
    shifted = {source: chain.shift[source] - lot.boxes, target: chain.shift.get(target, 0) + lot.boxes}
    return _Chain(overtime, moves, (*chain.steps, _Step(lot, source, target)), chain.shift | shifted)


def mend_overtime(rota: Rota, effort: Effort) -> None:
    # Single moves come first: they are quick to find, and a hopeless window must not use up the effort.
    for longest, may_move_approved in ((1, False), (3, False), (1, True), (_LONGEST_CHAIN, True)):
        share = effort if longest == _LONGEST_CHAIN else effort.share(4)
        while sum(
            _mend_window(rota, window, longest, may_move_approved, share)
            for window in rota.load
            if rota.overtime(window)
        ):
            pass
    _take_back_needless_moves(rota)


def _mend_window(rota: Rota, window: str, longest: int, may_move_approved: bool, effort: Effort) -> bool:
    mended = False
    while rota.overtime(window) and (chain := _best_chain(rota, window, longest, may_move_approved, effort)):
        mended = True
        needed = Counter((step.source, step.lot) for step in chain.steps)
        while rota.added_overtime(chain.shift) <= chain.overtime and all(
            len(rota.lots[source].get(lot, ())) >= count for (source, lot), count in needed.items()
        ):
            for lot, source, target in chain.steps:
                rota.move(lot, 1, source, target)
    return mended


def _moves_from_room(rota: Rota, effort: Effort) -> dict[str, int]:
    """The fewest moves that could take a pick from each window to spare capacity. Missing if none could."""
    sources: defaultdict[str, list[str]] = defaultdict(list)
    for window, lots in rota.lots.items():
        effort.spend(1 + len(lots) // 8)
        for target in {choice for due in {lot.due for lot in lots} for choice in rota.choices[due]}:
            sources[target].append(window)
    reached = [window for window, load in rota.load.items() if load < rota.capacity[window]]
    distance = dict.fromkeys(reached, 0)
    for window in reached:
        for source in sources[window]:
            if source not in distance:
                distance[source] = distance[window] + 1
                reached.append(source)
    return distance


def _best_chain(
    rota: Rota, origin: str, longest: int, may_move_approved: bool, effort: Effort
) -> _Chain | None:
    """The best among the shortest chains that lower overtime."""
    if effort.is_spent:
        return None
    distance = _moves_from_room(rota, effort)
    if distance.get(origin, longest + 1) > longest:
        return None
    levels = _best_by_length(rota, origin, distance, may_move_approved, effort)
    chain = next(filter(None, islice(levels, min(longest, distance[origin] + _LONGEST_DETOUR))), None)
    over = rota.overtime(origin)
    if chain and chain.moves > 0 and -chain.overtime < over <= _FEW_BOXES:
        # Mending it all with a slightly longer chain moves less than mending it box by box.
        return next((each for each in islice(levels, 2) if each and -each.overtime >= over), chain)
    return chain


def _best_by_length(
    rota: Rota, origin: str, distance: dict[str, int], may_move_approved: bool, effort: Effort
) -> Iterator[_Chain | None]:
    """A beam search. For each length in turn, the best chain if it lowers overtime."""
    beam = [_Chain(0, 0, (), {origin: 0})]
    seen: set[frozenset[tuple[str, int]]] = {frozenset()}
    while not effort.is_spent:
        longer = [each for chain in beam for each in _extensions(rota, chain, may_move_approved)]
        effort.spend(len(beam) * _STEPS_PER_CHAIN + len(longer) // 2)
        if not longer:
            return
        longer.sort(key=itemgetter(0, 1))
        best = (_built(each) for each in longer if each[0] < 0 and each[:2] == longer[0][:2])
        yield min(best, key=lambda chain: rota.rank(chain.shift), default=None)
        ending_in: defaultdict[str, list[_Chain]] = defaultdict(list)
        for each in longer:
            if len(kept := ending_in[each[-1]]) < _CHAINS_PER_WINDOW:
                chain = _built(each)
                if (outcome := frozenset(item for item in chain.shift.items() if item[1])) not in seen:
                    seen.add(outcome)
                    kept.append(chain)
        nearest_first = sorted(ending_in, key=lambda window: distance.get(window, _LONGEST_CHAIN))
        beam = [chain for window in nearest_first[:_WINDOWS_FOLLOWED] for chain in ending_in[window]]


def _extensions(rota: Rota, chain: _Chain, may_move_approved: bool) -> Iterator[_Extension]:
    gone = Counter((step.source, step.lot) for step in chain.steps)
    for source, gained in chain.shift.items():
        if not (over := rota.overtime(source, gained)):
            continue
        offered: set[tuple[int, str, int]] = set()
        for lot, orders in rota.lots[source].items():
            _, boxes, approved = lot
            if gone.get((source, lot)) == len(orders) or (approved == source and not may_move_approved):
                continue
            relieved = chain.overtime - min(over, boxes)
            for target in rota.choices[lot.due]:
                moves = (approved == source) - (approved == target)
                if target != source and (offer := (boxes, target, moves)) not in offered:
                    offered.add(offer)
                    spare = max(0, rota.capacity[target] - rota.load[target] - chain.shift.get(target, 0))
                    yield relieved + max(0, boxes - spare), chain.moves + moves, chain, lot, source, target


def _take_back_needless_moves(rota: Rota) -> None:
    for window, lots in rota.lots.items():
        for lot in list(lots):
            if lot.approved is None or lot.approved == window:
                continue
            while lot in lots and rota.added_overtime({window: -lot.boxes, lot.approved: lot.boxes}) <= 0:
                rota.move(lot, 1, window, lot.approved)
