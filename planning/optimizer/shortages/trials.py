"""Tries changes out: applies them, and fits the result starting from the plan."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from planning.optimizer.evaluate import Evaluation, evaluate
from planning.optimizer.fit.effort import Effort
from planning.optimizer.fit.fitting import STEPS, fit_within
from planning.optimizer.pins import ContradictoryPins
from planning.optimizer.plan import Plan
from planning.optimizer.problem import (
    AREAS,
    LEVELED_AREAS,
    UNASSIGNED,
    Area,
    Assignment,
    FixedPick,
    Order,
    Problem,
)
from planning.optimizer.shortages.changes import apply
from planning.optimizer.shortages.findings import Change, ChangeKind

_ALL_STEPS = 600_000
_STEPS_FOR_A_PART = 120_000
_STEPS_PER_ORDER = 12
_STEPS_PER_WINDOW = 40
_MOST_FOR_WHOLE_TRIALS = 1_500  # Orders times shortages.


class Outcome(NamedTuple):
    problem: Problem
    plan: Plan
    figures: Evaluation

    @property
    def undelivered(self) -> set[str]:
        return {item.order for item in self.plan.undelivered}


class Goal(NamedTuple):
    """What a remedy must bring about, and the part of the problem that this concerns."""

    is_met: Callable[[Outcome], bool]
    windows: frozenset[str] = frozenset()  # With all the orders due in them.
    orders: tuple[str, ...] = ()

    def joined(self, other: "Goal") -> "Goal":
        return Goal(
            lambda outcome: self.is_met(outcome) and other.is_met(outcome),
            self.windows | other.windows,
            self.orders + other.orders,
        )


class Trials:
    def __init__(self, problem: Problem, plan: Plan) -> None:
        self.problem, self.plan, self.figures = problem, plan, evaluate(problem, plan)
        self.undelivered = {item.order for item in plan.undelivered}
        self.effort = Effort(_ALL_STEPS)
        self.due_in: defaultdict[str, list[Order]] = defaultdict(list)
        for order in problem.orders:
            self.due_in[order.window].append(order)
        short_windows = {problem.order_by_id[order].window for order in self.undelivered}
        self.shortages = len(short_windows) + len(self.figures.overtime) + any(self.figures.band_excess)
        self.are_whole = len(problem.orders) * max(1, self.shortages) <= _MOST_FOR_WHOLE_TRIALS
        # Picks from anywhere in the week may then follow an order that leaves.
        self._overtime_may_shift = any(area in LEVELED_AREAS for _, area in self.figures.overtime)

    @cached_property
    def planned(self) -> dict[str, Assignment]:
        return self.plan.assignments()

    @cached_property
    def picked_in(self) -> defaultdict[tuple[str, Area], list[str]]:
        orders: defaultdict[tuple[str, Area], list[str]] = defaultdict(list)
        for pick in self.plan.picks:
            orders[pick.window, pick.area].append(pick.order)
        return orders

    def confirm(
        self, goal: Goal, changes: Sequence[Change] = (), alter: Callable[[Problem], Problem] | None = None
    ) -> Outcome | None:
        """The outcome, if it meets the goal and adds no undelivered order and no overtime anywhere."""
        outcome = self.run(goal, changes, alter)
        return outcome if outcome and goal.is_met(outcome) and self.is_harmless(outcome) else None

    def is_harmless(self, outcome: Outcome) -> bool:
        return outcome.undelivered <= self.undelivered and all(
            boxes <= self.figures.overtime.get(shift, 0) for shift, boxes in outcome.figures.overtime.items()
        )

    def run(
        self, goal: Goal, changes: Sequence[Change] = (), alter: Callable[[Problem], Problem] | None = None
    ) -> Outcome | None:
        """None where the effort is spent, or the changes cannot be made."""
        if self.effort.is_spent:
            return None
        orders = self._orders_concerned(goal, changes)
        overhead = len(self.problem.windows) * (_STEPS_PER_WINDOW + len(self.problem.trucks) // 2)
        affordable = self.effort.left
        if (
            orders is self.problem.orders and not self.are_whole
        ):  # Must leave the later shortages their share.
            affordable //= 1 + max(0, self.shortages)
        if (steps := overhead + _STEPS_PER_ORDER * len(orders)) > affordable:
            return None
        self.effort.spend(steps)
        try:
            problem = apply(self._part(orders), changes)
        except ValueError:
            return None
        if alter:
            problem = alter(problem)
        effort = Effort(STEPS if self.are_whole else _STEPS_FOR_A_PART, self.effort)
        try:
            plan = fit_within(problem, self.plan.strategy, effort)
        except ContradictoryPins:  # A pick pinned to a closed shift, when an earlier one opens.
            return None
        return Outcome(problem, plan, evaluate(problem, plan))

    def _orders_concerned(self, goal: Goal, changes: Sequence[Change]) -> Sequence[Order]:
        frees_room = any(change.kind is ChangeKind.MOVE_ORDER for change in changes)
        if self.are_whole or (frees_room and self._overtime_may_shift):
            return self.problem.orders
        windows = goal.windows | {change.window for change in changes if change.order and change.window}
        known = self.problem.order_by_id
        orders = [
            order
            for window in self.problem.windows
            if window.id in windows
            for order in self.due_in[window.id]
        ]
        return orders + [
            known[name] for name in dict.fromkeys(goal.orders) if known[name].window not in windows
        ]

    def _part(self, orders: Sequence[Order]) -> Problem:
        """These orders with the plan in force. The picks and trucks of all the others count as fixed."""
        orders = tuple(replace(order, approved=self.planned.get(order.id, UNASSIGNED)) for order in orders)
        if self.are_whole:
            return replace(self.problem, orders=orders)
        others = Counter(self.figures.picked)
        for order in orders:
            for area in AREAS:
                if window := order.approved.window(area):
                    others[window, area] -= order.to_pick(area)
        return replace(
            self.problem,
            orders=orders,
            trucks=tuple(
                replace(t, hired=t.hired or t.id in self.figures.truck_pay) for t in self.problem.trucks
            ),
            fixed_picks=tuple(FixedPick("", area, w, boxes) for (w, area), boxes in others.items() if boxes),
        )
