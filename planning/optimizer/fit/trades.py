"""Lowers the pay band's excess and the cost by moving what is not approved. It never adds a trip."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from planning.optimizer.fit.band import NO_EFFECT, Effect
from planning.optimizer.fit.effort import Effort
from planning.optimizer.fit.payroll import Payroll, Reloading
from planning.optimizer.fit.yard import Parcel, Yard, fits, plus

_PASSES = 6
_FEWEST_TRADES = 4  # Tried for each trip. A large fleet gets a few for all rather than all for a few.
_STEPS_PER_TRADE = 6
_MOST_STEPS = 400_000

Judge = Callable[[Effect], tuple[float, ...]]


def polish_trips(yards: Sequence[Yard], payroll: Payroll, cost_of_kept: float, effort: Effort) -> None:
    """The band may add the leveling premium on what the placed orders cost without it."""
    effort = Effort(min(effort.left, _MOST_STEPS), effort)
    _descend(yards, payroll, lambda effect: effect.rank()[2:], math.inf, effort.share(4))
    if not payroll.excess:
        return
    most = math.inf
    if payroll.premium is not None:
        most = payroll.cost + payroll.premium * max(0.0, payroll.cost - cost_of_kept)
    _descend(yards, payroll, Effect.rank, most, Effort(effort.left * 4 // 5, effort))
    _descend(yards, payroll, lambda effect: effect.rank(with_strain=False), most, effort)


def _descend(yards: Sequence[Yard], payroll: Payroll, judge: Judge, most_cost: float, effort: Effort) -> None:
    free = [
        (yard, truck)
        for yard in yards
        for truck, load in yard.loads.items()
        if any(_is_free(parcel, truck) for parcel in load.parcels)
    ]
    most_trades = max(_FEWEST_TRADES, effort.left // (2 * _STEPS_PER_TRADE * len(free) + 1))
    for _ in range(_PASSES):
        improved = False
        for position, (yard, truck) in enumerate(free):
            if effort.is_spent:
                return
            best, choice = judge(NO_EFFECT), None
            for trade in islice(_trades(yard, truck, payroll.partners(yard)), most_trades):
                effort.spend(_STEPS_PER_TRADE)
                effect = payroll.effect(yard, trade)
                if (rank := judge(effect)) < best and payroll.cost + effect.cost <= most_cost:
                    best, choice = rank, trade
            if choice:
                payroll.reload(yard, choice)
                improved = True
                if not yard.loads[truck].parcels:
                    free[position] = yard, next(other for other in choice if other != truck)
        if not improved:
            return


def _is_free(parcel: Parcel, truck: str) -> bool:
    return parcel.own_truck != truck


def _trades(yard: Yard, truck: str, partners: Sequence[str]) -> Iterator[Reloading]:
    """The truck swaps its load with another's, or passes one order to a trip to the same region."""
    load = yard.loads[truck]
    free = [parcel for parcel in load.parcels if _is_free(parcel, truck)]
    if not free:
        return
    may_swap = len(free) == len(load.parcels)
    for other in partners:
        if other == truck:
            continue
        theirs, room = yard.loads[other], yard.rooms[other]
        if (
            may_swap
            and fits(load.size, room)
            and fits(theirs.size, yard.rooms[truck])
            and all(_is_free(parcel, other) for parcel in theirs.parcels)
        ):
            yield {truck: theirs, other: load}
        if theirs.parcels and theirs.region == load.region:
            for parcel in free:
                if fits(plus(theirs.size, parcel.size), room):
                    yield {truck: load.without(parcel), other: theirs.adding(parcel)}
