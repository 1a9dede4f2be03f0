"""Whether a problem's pins can all hold."""

from collections import defaultdict

from phrases import joined, phrase
from planning.optimizer import faults
from planning.optimizer.plan import Pick, Plan, Trip
from planning.optimizer.problem import AREAS, Problem, Strategy

_ORDERS_NAMED = 6


class ContradictoryPins(Exception):
    def __init__(self, causes: list[str]) -> None:
        super().__init__(joined([phrase("The pins cannot all hold."), *causes[:3]]))
        self.causes = causes


def check_pins(problem: Problem) -> None:
    """Raises ContradictoryPins unless the pinned work, taken alone, breaks no rule."""
    picks = []
    loads: defaultdict[tuple[str, str], defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for order in problem.orders:
        if not any(order.pinned):
            continue
        if order.pinned.truck:
            loads[order.window, order.pinned.truck][order.region].append(order.id)
        picks += [Pick(order.id, a, w) for a in AREAS if (w := order.pinned.window(a)) and order.to_pick(a)]
    pinned_picks = Plan(Strategy.LEVELING, picks=tuple(picks))
    causes = [fault.message for fault in faults.picked_in_an_allowed_window(problem, pinned_picks)]
    for (window, truck), by_region in loads.items():
        trips = tuple(Trip(window, truck, region, tuple(orders)) for region, orders in by_region.items())
        causes += _contradictions(problem, trips)
    if causes:
        raise ContradictoryPins(causes)


def _contradictions(problem: Problem, trips: tuple[Trip, ...]) -> list[str]:
    rules = (faults.one_loaded_trip_per_window, faults.fits_the_compartments, faults.few_enough_home_stops)
    orders = [order for trip in trips for order in trip.orders]
    named = ", ".join(orders[:_ORDERS_NAMED]) + ("…" if len(orders) > _ORDERS_NAMED else ".")
    plan = Plan(Strategy.LEVELING, trips=trips)
    pinned = phrase("Pinned to it: %(orders)s", orders=named)
    return [joined([fault.message, pinned]) for rule in rules for fault in rule(problem, plan)]
