"""Plans a study's variants one at a time, so that a worker can put the study down between any two."""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from planning.optimizer.evaluate import BrokenPlan, evaluate
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem, Strategy
from studies.analysis.changes import Changes, Draws, apply
from studies.analysis.figures import Figures, Part, figures_of
from studies.analysis.halves import Half, fingerprint, only, with_half

DEFAULT_TIME_LIMIT = 15.0
DEFAULT_GAP = 0.002
_NOISE = 1e-6

# Yields the changes to try, starting with none, and is sent the figures of each.
Variants = Generator[Changes, Figures, None]
Solver = Callable[[Problem, Strategy], Plan]


class Outcome(NamedTuple):
    changes: Changes
    draws: Draws
    figures: Figures


def next_changes(variants: Variants, done: Sequence[Outcome]) -> Changes | None:
    """Takes a fresh generator through what is done. None: the study is complete."""
    try:
        changes = next(variants)
        for outcome in done:
            changes = variants.send(outcome.figures)
    except StopIteration:
        return None
    return changes


@dataclass(frozen=True)
class Sweep:
    base: Problem
    strategy: Strategy
    seed: int
    done: Sequence[Outcome]
    plan_of: Callable[[int], Plan]  # By its place in `done`.

    def work_out(self, changes: Changes, solve: Solver) -> tuple[Outcome, Plan]:
        problem, draws = apply(self.base, changes, self.seed)
        plan, parts = Plan(changes.strategy or self.strategy), []
        for half in Half:
            part, found = self._half(only(half, problem), plan.strategy, solve)
            plan = with_half(plan, half, found)
            parts.append(part)
        figures = figures_of(problem, plan, tuple(parts))
        return Outcome(changes, draws, figures), replace(plan, lower_bound=figures.lower_bound)

    def _half(self, problem: Problem, strategy: Strategy, solve: Solver) -> tuple[Part, Plan]:
        wanted = fingerprint(problem, strategy)
        for place, outcome in enumerate(self.done):
            for part in outcome.figures.parts:
                if part.fingerprint == wanted:
                    return part, self.plan_of(place)
        plan = solve(problem, strategy)
        return Part(wanted, evaluate(problem, plan).cost.total, plan.lower_bound), plan

    def second_looks(self, beat: Callable[[], object] = lambda: None) -> Iterator[tuple[Outcome, Plan]]:
        """Each variant again, with any other's picking or transport that is allowed in it and better.

        Searches stop short of the optimum, so a looser rule could otherwise seem to cost more.
        """
        plans = [self.plan_of(place) for place in range(len(self.done))]
        for outcome, plan in zip(self.done, plans, strict=True):
            beat()
            problem, figures = apply(self.base, outcome.changes, self.seed)[0], outcome.figures
            for index, half in enumerate(Half):
                donors = {
                    other.figures.parts[index].fingerprint: theirs
                    for other, theirs in zip(self.done, plans, strict=True)
                    if _might_fit(half, other.figures, theirs, problem)
                }
                donors.pop(figures.parts[index].fingerprint)
                for donor in donors.values():
                    tried = with_half(plan, half, donor)
                    if better := _if_better(problem, tried, index, figures):
                        plan, figures = tried, better
            yield outcome._replace(figures=figures), replace(plan, lower_bound=figures.lower_bound)


def _might_fit(half: Half, figures: Figures, plan: Plan, problem: Problem) -> bool:
    """Spares the evaluator most of the plans that it would refuse."""
    return figures.orders == len(problem.orders) and (
        half is Half.PICKING or all(trip.truck in problem.truck_by_id for trip in plan.trips)
    )


def _if_better(problem: Problem, plan: Plan, index: int, own: Figures) -> Figures | None:
    try:
        tried = figures_of(problem, plan, own.parts)
    except BrokenPlan:
        return None
    part, dearer = own.parts[index], tried.cost.total - own.cost.total
    if tried.shortage < own.shortage:
        part = part._replace(lower_bound=None)  # It was proven for plans with the other shortage.
    elif tried.shortage > own.shortage or not _is_fairer_or_cheaper(tried, own, list(Half)[index]):
        return None
    parts = list(own.parts)
    parts[index] = part._replace(cost=part.cost + dearer)
    return replace(tried, parts=tuple(parts))


def _is_fairer_or_cheaper(tried: Figures, own: Figures, half: Half) -> bool:
    growth = [new - old for new, old in zip(tried.band_excess, own.band_excess, strict=True)]
    is_capped = half is Half.TRANSPORT and own.rules.max_leveling_premium is not None
    is_fairer = min(growth) < -_NOISE and not is_capped  # A capped band is not to be met at any price.
    return max(growth) <= _NOISE and (is_fairer or tried.cost.total < own.cost.total - _NOISE)


def run_to_the_end(
    variants: Callable[[], Variants], base: Problem, strategy: Strategy, seed: int, solve: Solver
) -> list[tuple[Outcome, Plan]]:
    done: list[Outcome] = []
    plans: list[Plan] = []
    sweep = Sweep(base, strategy, seed, done, plans.__getitem__)
    while (changes := next_changes(variants(), done)) is not None:
        outcome, plan = sweep.work_out(changes, solve)
        done.append(outcome)
        plans.append(plan)
    return list(sweep.second_looks())
