"""Collects a shortage's remedies, and puts first one that also works beside the other shortages' first."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from phrases import joined
from planning.optimizer.plan import Plan
from planning.optimizer.problem import UNASSIGNED, Order, Problem
from planning.optimizer.shortages import wording
from planning.optimizer.shortages.findings import Change, ChangeKind, Remedy
from planning.optimizer.shortages.space import Space
from planning.optimizer.shortages.trials import Goal, Trials

NOTHING = Remedy("")

_MOST_MOVED = 200
_MOST_WINDOWS_SPELT_OUT = 3


class Proposal(NamedTuple):
    """A remedy that works by itself."""

    remedy: Remedy
    space: Space | None = None  # What is left after it, if it takes any.


class Inquiry(Trials):
    def __init__(self, problem: Problem, plan: Plan) -> None:
        super().__init__(problem, plan)
        self.space = Space(self)
        self._agreed: list[tuple[Goal, tuple[Change, ...]]] = []

    @property
    def agreed_changes(self) -> list[Change]:
        return [change for _, changes in self._agreed for change in changes]

    def remedies(self, goal: Goal, proposals: Iterable[Proposal]) -> tuple[Remedy, ...]:
        """Second remedies are looked for only while this shortage has some of its share of the effort."""
        reserved = self.effort.left - self.effort.left // max(1, self.shortages)
        self.shortages -= 1
        remedies: list[Remedy] = []
        has_first = False
        for remedy, space in proposals:
            if has_first or not self._agree(goal, remedy, is_only=not remedies):
                remedies.append(remedy)
            else:
                has_first, self.space = True, space or self.space
                remedies.insert(0, remedy)
            if has_first and self.effort.left < reserved:
                break
        return tuple(remedies)

    def _agree(self, goal: Goal, remedy: Remedy, *, is_only: bool) -> bool:
        if not remedy.changes:
            return is_only and remedy.text == wording.PLAN_AGAIN
        moved_to = {change.window for change in remedy.changes if change.order and change.window}
        together = goal = goal._replace(windows=goal.windows | moved_to)
        changes: list[Change] = []
        for other, its_changes in self._agreed:
            if self.are_whole or other.windows & goal.windows:
                together, changes = together.joined(other), [*changes, *its_changes]
        if changes and not self.confirm(together, [*changes, *remedy.changes]):
            return False
        self._agreed.append((goal, remedy.changes))
        return True

    def pins_in_the_way(self, goal: Goal, pinned: Sequence[Order]) -> Remedy | None:
        """Lifts all these pins, then keeps those lifted whose orders had to move."""
        changes = [Change(ChangeKind.UNPIN, order=order.id) for order in pinned]
        if not changes or not (outcome := self.confirm(goal, changes)):
            return None
        after = outcome.plan.assignments()
        needed = [
            change
            for order, change in zip(pinned, changes, strict=True)
            if any(
                pin not in (None, now)
                for pin, now in zip(order.pinned, after.get(order.id, UNASSIGNED), strict=True)
            )
        ]
        if needed and needed != changes and self.confirm(goal, needed):
            changes = needed
        return Remedy(wording.UNPIN.format(len(changes), orders=orders_of(changes)), tuple(changes))

    def moves(self, goal: Goal, orders: Sequence[Order], first: Remedy = NOTHING) -> Iterator[Proposal]:
        """Each order to the nearest window with room, after the changes of `first`."""
        if len(orders) > _MOST_MOVED or any(any(order.pinned) for order in orders):
            return
        space, changes = self.space.draft(), []
        for order in orders:
            if self.effort.is_spent or not (window := space.rebook(order)):
                return
            changes.append(Change(ChangeKind.MOVE_ORDER, order=order.id, window=window.id))
        remedy = followed_by(first, Remedy(self.worded_moves(changes), tuple(changes)))
        if self.confirm(goal, remedy.changes):
            yield Proposal(remedy, space)

    def worded_moves(self, changes: Sequence[Change]) -> str:
        by_window: defaultdict[str | None, list[Change]] = defaultdict(list)
        for change in changes:
            by_window[change.window].append(change)
        targets = [window for window in self.problem.windows if window.id in by_window]
        if len(targets) > _MOST_WINDOWS_SPELT_OUT:
            labels = wording.named([window.label for window in targets])
            return wording.MOVE_WIDELY.format(count=len(changes), windows=labels)
        return joined(
            wording.MOVE.format(len(by_window[w.id]), orders=orders_of(by_window[w.id]), window=w.label)
            for w in targets
        )


def orders_of(changes: Iterable[Change]) -> str:
    return wording.named([change.order for change in changes if change.order])


def followed_by(first: Remedy, second: Remedy) -> Remedy:
    return Remedy(joined([first.text, second.text]), first.changes + second.changes)
