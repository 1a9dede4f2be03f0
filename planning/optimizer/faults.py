"""The rules that no plan may break, one function each."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from phrases import area_word, counted, phrase
from planning.optimizer.plan import Pick, Plan, Trip
from planning.optimizer.problem import AREAS, UNASSIGNED, Area, Problem, Window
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
    for name in sorted(orders.difference(problem.order_by_id)):
        yield Fault(None, phrase("Order %(name)s is not part of the days being planned.", name=name))
    for name in sorted(windows.difference(problem.window_by_id)):
        yield Fault(None, phrase("Window %(name)s is not part of the days being planned.", name=name))
    for name in sorted({trip.truck for trip in plan.trips}.difference(problem.truck_by_id)):
        yield Fault(None, phrase("Truck %(name)s is not part of the days being planned.", name=name))
    for name in sorted({trip.region for trip in plan.trips}.difference(problem.region_by_id)):
        yield Fault(None, phrase("Region %(name)s is not part of the days being planned.", name=name))


def picked_exactly_once(problem: Problem, plan: Plan) -> Iterator[Fault]:
    picks = Counter((pick.order, pick.area) for pick in plan.picks)
    for order in problem.orders:
        for area in AREAS:
            due, given = int(order.to_pick(area) > 0), picks.get((order.id, area), 0)
            if given == due:
                continue
            names = {"order": order.id, "area": area_word(area)}
            if given < due:
                yield Fault(1, phrase("The %(area)s boxes of order %(order)s are never picked.", **names))
            else:
                yield Fault(1, phrase("Order %(order)s has a %(area)s pick too many.", **names))


def picked_in_an_allowed_window(problem: Problem, plan: Plan) -> Iterator[Fault]:
    @cache
    def allowed(delivery: str, area: Area) -> frozenset[str]:
        return frozenset(window.id for window in problem.pick_windows(problem.window_by_id[delivery], area))

    for pick in plan.picks:
        order = problem.order_by_id[pick.order]
        if pick.window not in allowed(order.window, pick.area):
            yield _misplaced(pick, problem.window_by_id[pick.window], problem.window_by_id[order.window])


def _misplaced(pick: Pick, window: Window, delivery: Window) -> Fault:
    names = {"area": area_word(pick.area), "order": pick.order, "window": window.label, "due": delivery.label}
    if pick.area is Area.FRESH:
        return Fault(
            2,
            phrase(
                "The %(area)s boxes of order %(order)s are picked %(window)s, "
                "not in its delivery window, %(due)s.",
                **names,
            ),
        )
    if not window.is_open(pick.area):
        return Fault(
            4,
            phrase(
                "The %(area)s boxes of order %(order)s are picked %(window)s, when that area is closed.",
                **names,
            ),
        )
    if window.start < delivery.start:
        return Fault(
            3,
            phrase(
                "The %(area)s boxes of order %(order)s are picked %(window)s, "
                "too early for its delivery %(due)s.",
                **names,
            ),
        )
    return Fault(
        3,
        phrase(
            "The %(area)s boxes of order %(order)s are picked %(window)s, too late for its delivery %(due)s.",
            **names,
        ),
    )


def travels_once_or_is_undelivered(problem: Problem, plan: Plan) -> Iterator[Fault]:
    placed = Counter(order for trip in plan.trips for order in trip.orders)
    placed.update(item.order for item in plan.undelivered)
    for order in problem.orders:
        if order.id not in placed:
            yield Fault(
                5, phrase("Order %(order)s is neither on a truck nor listed as undelivered.", order=order.id)
            )
        elif placed[order.id] > 1:
            yield Fault(
                5,
                phrase("Order %(order)s is placed %(count)s times.", order=order.id, count=placed[order.id]),
            )
    for item in plan.undelivered:
        if not item.reason:
            yield Fault(5, phrase("Order %(order)s is undelivered without a reason.", order=item.order))


def travels_in_its_window_to_its_region(problem: Problem, plan: Plan) -> Iterator[Fault]:
    for trip in plan.trips:
        for order in map(problem.order_by_id.__getitem__, trip.orders):
            if (order.window, order.region) != (trip.window, trip.region):
                due, leaves = problem.window_by_id[order.window], problem.window_by_id[trip.window]
                message = phrase(
                    "Order %(order)s is due in %(region)s %(due)s, "
                    "but truck %(truck)s takes it to %(other_region)s %(window)s.",
                    order=order.id,
                    region=order.region,
                    due=due.label,
                    truck=trip.truck,
                    other_region=trip.region,
                    window=leaves.label,
                )
                yield Fault(5, message)


def one_loaded_trip_per_window(problem: Problem, plan: Plan) -> Iterator[Fault]:
    for (truck, window), trips in Counter((trip.truck, trip.window) for trip in plan.trips).items():
        if trips > 1:
            names = {"truck": truck, "window": problem.window_by_id[window].label}
            yield Fault(6, phrase("Truck %(truck)s makes %(count)s trips %(window)s.", count=trips, **names))
    for trip in plan.trips:
        if not trip.orders:
            yield Fault(6, phrase("Truck %(truck)s drives empty %(window)s.", **_names(problem, trip)))


def fits_the_compartments(problem: Problem, plan: Plan) -> Iterator[Fault]:
    for trip in plan.trips:
        room = problem.truck_by_id[trip.truck].room(trip.window)
        if not any(room):
            yield Fault(7, phrase("Truck %(truck)s is off the road %(window)s.", **_names(problem, trip)))
            continue
        for area, boxes, limit in zip(AREAS, problem.boxes_of(trip.orders), room, strict=True):
            if boxes > limit:
                message = counted(
                    "Truck %(truck)s carries %(count)s %(area)s box %(window)s; "
                    "its compartment holds %(limit)s.",
                    "Truck %(truck)s carries %(count)s %(area)s boxes %(window)s; "
                    "its compartment holds %(limit)s.",
                    boxes,
                    area=area_word(area),
                    limit=limit,
                    **_names(problem, trip),
                )
                yield Fault(7, message)


def few_enough_home_stops(problem: Problem, plan: Plan) -> Iterator[Fault]:
    if (limit := problem.rules.max_home_stops) is None:
        return
    for trip in plan.trips:
        if (homes := count_homes([problem.order_by_id[order] for order in trip.orders])) > limit:
            message = phrase(
                "Truck %(truck)s has %(count)s home stops %(window)s; the limit is %(limit)s.",
                count=homes,
                limit=limit,
                **_names(problem, trip),
            )
            yield Fault(12, message)


def pins_hold(problem: Problem, plan: Plan) -> Iterator[Fault]:
    if not (pinned := [order for order in problem.orders if any(order.pinned)]):
        return
    planned = plan.assignments()
    for order in pinned:
        found = planned.get(order.id, UNASSIGNED)
        if order.pinned.truck not in (None, found.truck):
            names = {"order": order.id, "truck": order.pinned.truck}
            yield Fault(13, phrase("Order %(order)s is pinned to truck %(truck)s.", **names))
        for area in AREAS:
            if (window := order.pinned.window(area)) and order.to_pick(area) and window != found.window(area):
                names = {
                    "area": area_word(area),
                    "order": order.id,
                    "window": problem.window_by_id[window].label,
                }
                yield Fault(
                    13, phrase("The %(area)s pick of order %(order)s is pinned to %(window)s.", **names)
                )


def _names(problem: Problem, trip: Trip) -> dict[str, str]:
    return {"truck": trip.truck, "window": problem.window_by_id[trip.window].label}
