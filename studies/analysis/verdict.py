"""When one plan may be called cheaper than another."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from studies.analysis.figures import Figures

HALF_A_CENT = 0.005


class Named(NamedTuple):
    name: str
    figures: Figures


def total_cost(figures: Figures) -> float:
    return figures.cost.total


def doubt(one: Figures, other: Figures) -> float:
    """The larger of the two gaps, in euros. A part that both have in common adds none."""

    def gap(figures: Figures, beside: Figures) -> float:
        own = (part for part in figures.parts if not (part.fingerprint and part in beside.parts))
        return sum(math.inf if p.lower_bound is None else max(0.0, p.cost - p.lower_bound) for p in own)

    return max(gap(one, other), gap(other, one))


def is_proven(euros: float, one: Figures, other: Figures) -> bool:
    """Whether a difference between the two is more than the searches may have left unfound."""
    margin = doubt(one, other)
    return margin < HALF_A_CENT or abs(euros) > margin


def contenders(plans: Sequence[Named], cost: Callable[[Figures], float] = total_cost) -> list[Named]:
    """Those that may win, cheapest first: no plan that delivers less or needs more overtime.

    The bands count too where they are the same for all.
    """
    same_bands = len({_bands(plan.figures) for plan in plans}) == 1

    def rank(plan: Named) -> tuple[float, ...]:
        figures = plan.figures
        return -figures.delivered, figures.overtime_boxes, _excess(figures) * same_bands

    best = min(map(rank, plans))
    return sorted((plan for plan in plans if rank(plan) == best), key=lambda plan: cost(plan.figures))


def winner(plans: Sequence[Named], cost: Callable[[Figures], float] = total_cost) -> Named | None:
    """None where the plans are for different numbers of orders, tie, or are too close to call."""
    if len({plan.figures.orders for plan in plans}) > 1:
        return None
    first, *others = contenders(plans, cost)
    leads = ((cost(other.figures) - cost(first.figures), other.figures) for other in others)
    is_clear = all(lead >= HALF_A_CENT and is_proven(lead, first.figures, other) for lead, other in leads)
    return first if is_clear else None


def _bands(figures: Figures) -> tuple[object, ...]:
    rules = figures.rules
    occupancy = rules.max_occupancy_spread, rules.occupancy_scope
    return figures.strategy, occupancy, rules.max_pay_spread, rules.max_leveling_premium


def _excess(figures: Figures) -> float:
    """Under a cap, a plan misses the pay band by choice: missing it by less is not worth any price."""
    dry, frozen, pay = figures.band_excess
    if figures.rules.max_leveling_premium is not None:
        pay = float(pay >= HALF_A_CENT)
    return round(dry + frozen + pay, 6)
