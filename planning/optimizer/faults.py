"""The rules that no plan may break, one function each."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from planning.optimizer.plan import Plan
from planning.optimizer.problem import AREAS, UNASSIGNED, Area, Problem
from planning.optimizer.tariffs import count_homes


@dataclass(frozen=True, slots=True)
class Fault:
    rule: int | None  # Its number in docs/model.md; None for a name that the problem does not know.
    message: str


def find_faults(problem: Problem, plan: Plan) -> list[Fault]:
    if unknown := list(unknown_names(problem, plan)):
        return unknown
    rules = (
        picked_exactly_once,
        picked_in_an_allowed_window,
        travels_once_or_is_undelivered,
        travels_in_its_window_to_its_region,
        one_loaded_trip_per_window,
        fits_the_compartments,
        few_enough_home_stops,
        pins_hold,
    )
    return [fault for rule in rules for fault in rule(problem, plan)]


def unknown_names(problem: Problem, plan: Plan) -> Iterator[Fault]:
    orders = {pick.order for pick in plan.picks} | {item.order for item in plan.undelivered}
    orders.update(order for trip in plan.trips for order in trip.orders)
    windows = {pick.window for pick in plan.picks} | {trip.window for trip in plan.trips}
    for kind, unknown in (
        ("Order", orders.difference(problem.order_by_id)),
        ("Window", windows.difference(problem.window_by_id)),
        ("Truck", {trip.truck for trip in plan.trips}.difference(problem.truck_by_id)),
        ("Region", {trip.region for trip in plan.trips}.difference(problem.region_by_id)),
    ):
        for name in sorted(unknown):
            yield Fault(None, f"{kind} {name} is not part of the days being planned.")


def picked_exactly_once(problem: Problem, plan: Plan) -> Iterator[Fault]:
    picks = Counter((pick.order, pick.area) for pick in plan.picks)
    for order in problem.orders:
        for area in AREAS:
            due, given = int(order.to_pick(area) > 0), picks.get((order.id, area), 0)
            if given < due:
                yield Fault(1, f"The {area} boxes of order {order.id} are never picked.")
            elif given > due:
                yield Fault(1, f"Order {order.id} has a {area} pick too many.")


def picked_in_an_allowed_window(problem: Problem, plan: Plan) -> Iterator[Fault]:
    @cache
    def allowed(delivery: str, area: Area) -> frozenset[str]:
        return frozenset(window.id for window in problem.pick_windows(problem.window_by_id[delivery], area))

    for pick in plan.picks:
        order = problem.order_by_id[pick.order]
        if pick.window in allowed(order.window, pick.area):
            continue
        window, delivery = problem.window_by_id[pick.window], problem.window_by_id[order.window]
        picked = f"The {pick.area} boxes of order {order.id} are picked {window.label}"
        if pick.area is Area.FRESH:
            yield Fault(2, f"{picked}, not in its delivery window, {delivery.label}.")
        elif not window.is_open(pick.area):
            yield Fault(4, f"{picked}, when that area is closed.")
        else:
            when = "too early" if window.start < delivery.start else "too late"
            yield Fault(3, f"{picked}, {when} for its delivery {delivery.label}.")


def travels_once_or_is_undelivered(problem: Problem, plan: Plan) -> Iterator[Fault]:
    placed = Counter(order for trip in plan.trips for order in trip.orders)
    placed.update(item.order for item in plan.undelivered)
    for order in problem.orders:
        if order.id not in placed:
            yield Fault(5, f"Order {order.id} is neither on a truck nor listed as undelivered.")
        elif placed[order.id] > 1:
            yield Fault(5, f"Order {order.id} is placed {placed[order.id]} times.")
    for item in plan.undelivered:
        if not item.reason:
            yield Fault(5, f"Order {item.order} is undelivered without a reason.")


def travels_in_its_window_to_its_region(problem: Problem, plan: Plan) -> Iterator[Fault]:
    for trip in plan.trips:
        for order in map(problem.order_by_id.__getitem__, trip.orders):
            if (order.window, order.region) != (trip.window, trip.region):
                due, leaves = problem.window_by_id[order.window], problem.window_by_id[trip.window]
                yield Fault(
                    5,
                    f"Order {order.id} is due in {order.region} {due.label}, "
                    f"but truck {trip.truck} takes it to {trip.region} {leaves.label}.",
                )


def one_loaded_trip_per_window(problem: Problem, plan: Plan) -> Iterator[Fault]:
    for (truck, window), trips in Counter((trip.truck, trip.window) for trip in plan.trips).items():
        if trips > 1:
            yield Fault(6, f"Truck {truck} makes {trips} trips {problem.window_by_id[window].label}.")
    for trip in plan.trips:
        if not trip.orders:
            yield Fault(6, f"Truck {trip.truck} drives empty {problem.window_by_id[trip.window].label}.")


def fits_the_compartments(problem: Problem, plan: Plan) -> Iterator[Fault]:
    for trip in plan.trips:
        room, window = problem.truck_by_id[trip.truck].room(trip.window), problem.window_by_id[trip.window]
        if not any(room):
            yield Fault(7, f"Truck {trip.truck} is off the road {window.label}.")
            continue
        for area, boxes, limit in zip(AREAS, problem.boxes_of(trip.orders), room, strict=True):
            if boxes > limit:
                yield Fault(
                    7,
                    f"Truck {trip.truck} carries {boxes} {area} boxes {window.label}; "
                    f"its compartment holds {limit}.",
                )


def few_enough_home_stops(problem: Problem, plan: Plan) -> Iterator[Fault]:
    if (limit := problem.rules.max_home_stops) is None:
        return
    for trip in plan.trips:
        if (homes := count_homes([problem.order_by_id[order] for order in trip.orders])) > limit:
            label = problem.window_by_id[trip.window].label
            yield Fault(12, f"Truck {trip.truck} has {homes} home stops {label}; the limit is {limit}.")


def pins_hold(problem: Problem, plan: Plan) -> Iterator[Fault]:
    if not (pinned := [order for order in problem.orders if any(order.pinned)]):
        return
    planned = plan.assignments()
    for order in pinned:
        found = planned.get(order.id, UNASSIGNED)
        if order.pinned.truck not in (None, found.truck):
            yield Fault(13, f"Order {order.id} is pinned to truck {order.pinned.truck}.")
        for area in AREAS:
            if (window := order.pinned.window(area)) and order.to_pick(area) and window != found.window(area):
                label = problem.window_by_id[window].label
                yield Fault(13, f"The {area} pick of order {order.id} is pinned to {label}.")
