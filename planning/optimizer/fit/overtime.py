"""Mends overtime by chains of moves: a pick leaves a full window, and may push another on in turn.

Only picks in windows with overtime need ever move: a plan with less of it differs in such a pick.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from planning.optimizer.fit.effort import Effort
from planning.optimizer.fit.rota import Lot, Rota

_LONGEST_CHAIN = 10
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


def mend_overtime(rota: Rota, effort: Effort) -> None:
    # Single moves come first: they are quick to find, and a hopeless window must not use up the effort.
    for longest, may_move_approved in ((1, False), (3, False), (1, True), (_LONGEST_CHAIN, True)):
        share = effort.share(2)
        while sum(
            _mend_window(rota, window, longest, may_move_approved, share)
            for window in rota.load
            if rota.overtime(window)
        ):
            pass
    _take_back_needless_moves(rota)


def _mend_window(rota: Rota, window: str, longest: int, may_move_approved: bool, effort: Effort) -> bool:
    if effort.is_spent or not _leads_to_room(rota, window, effort):
        return False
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


def _leads_to_room(rota: Rota, origin: str, effort: Effort) -> bool:
    reached = [origin]
    for window in reached:
        if rota.load[window] < rota.capacity[window]:
            return True
        effort.spend(1)
        for due in dict.fromkeys(lot.due for lot in rota.lots[window]):
            reached += [choice for choice in rota.choices[due] if choice not in reached]
    return False


def _best_chain(
    rota: Rota, origin: str, longest: int, may_move_approved: bool, effort: Effort
) -> _Chain | None:
    """The best among the shortest chains that lower overtime, by beam search."""
    beam = [_Chain(0, 0, (), {origin: 0})]
    seen: set[frozenset[tuple[str, int]]] = {frozenset()}
    for _ in range(longest):
        if effort.is_spent:
            break
        longer = [each for chain in beam for each in _extensions(rota, chain, may_move_approved)]
        effort.spend(len(longer))
        longer.sort(key=lambda chain: chain[:2])
        if longer and longer[0].overtime < 0:
            equals = (chain for chain in longer if chain[:2] == longer[0][:2])
            return min(equals, key=lambda chain: rota.rank(chain.shift))
        ending_in: defaultdict[str, list[_Chain]] = defaultdict(list)
        for chain in longer:
            if len(kept := ending_in[chain.steps[-1].target]) < _CHAINS_PER_WINDOW:
                outcome = frozenset(item for item in chain.shift.items() if item[1])
                if outcome not in seen:
                    seen.add(outcome)
                    kept.append(chain)
        beam = [chain for kept in ending_in.values() for chain in kept]
    return None


def _extensions(rota: Rota, chain: _Chain, may_move_approved: bool) -> Iterator[_Chain]:
    gone = Counter((step.source, step.lot) for step in chain.steps)
    for source, gained in chain.shift.items():
        if not (over := rota.overtime(source, gained)):
            continue
        offered: set[tuple[int, str, int]] = set()
        for lot, orders in rota.lots[source].items():
            if gone[source, lot] == len(orders) or (lot.approved == source and not may_move_approved):
                continue
            for target in rota.choices[lot.due]:
                moves = (lot.approved == source) - (lot.approved == target)
                if target == source or (lot.boxes, target, moves) in offered:
                    continue
                offered.add((lot.boxes, target, moves))
                there = chain.shift.get(target, 0)
                added = rota.overtime(target, there + lot.boxes) - rota.overtime(target, there)
                yield _Chain(
                    chain.overtime + added - min(over, lot.boxes),
                    chain.moves + moves,
                    (*chain.steps, _Step(lot, source, target)),
                    chain.shift | {source: gained - lot.boxes, target: there + lot.boxes},
                )


def _take_back_needless_moves(rota: Rota) -> None:
    for window, lots in rota.lots.items():
        for lot in list(lots):
            if lot.approved is None or lot.approved == window:
                continue
            while lot in lots and rota.added_overtime({window: -lot.boxes, lot.approved: lot.boxes}) <= 0:
                rota.move(lot, 1, window, lot.approved)
