"""Why an order is undelivered, in warehouse words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

from planning.optimizer.plan import Trip, Undelivered
from planning.optimizer.problem import AREAS, Boxes, Order, Problem, Window


def undelivered(problem: Problem, trips: Sequence[Trip]) -> tuple[Undelivered, ...]:
    """The orders that are on none of the trips. Expects trips to which nothing could be added."""
    loaded = {order for trip in trips for order in trip.orders}
    if len(loaded) == len(problem.orders):
        return ()
    trips_in: dict[str, list[Trip]] = defaultdict(list)
    for trip in trips:
        trips_in[trip.window].append(trip)
    regions_in: dict[str, set[str]] = defaultdict(set)
    for order in problem.orders:
        regions_in[order.window].add(order.region)
    yards = {w.id: _Yard(problem, w, trips_in[w.id], len(regions_in[w.id])) for w in problem.windows}
    return tuple(Undelivered(o.id, yards[o.window].reason(o)) for o in problem.orders if o.id not in loaded)


class _Yard:
    """The trucks of one window."""

    def __init__(self, problem: Problem, window: Window, trips: list[Trip], regions: int) -> None:
        self._problem, self._window, self._trips, self._regions = problem, window, trips, regions
        self._reasons: dict[tuple[str, Boxes], str] = {}

    @cached_property
    def _rooms(self) -> list[Boxes]:
        return [room for truck in self._problem.trucks if any(room := truck.room(self._window.id))]

    @cached_property
    def _free(self) -> dict[str, dict[str, Boxes]]:
        """The space left on each trip, by region and truck."""
        free: dict[str, dict[str, Boxes]] = defaultdict(dict)
        for trip in self._trips:
            room = self._problem.truck_by_id[trip.truck].room(trip.window)
            free[trip.region][trip.truck] = _beyond(room, self._problem.boxes_of(trip.orders))
        return free

    def reason(self, order: Order) -> str:
        key = order.region, order.boxes
        if key not in self._reasons:
            self._reasons[key] = f"{self._window.label}: {self._cause(*key)}."
        return self._reasons[key]

    def _cause(self, region: str, boxes: Boxes) -> str:
        stops = self._problem.rules.max_home_stops
        if self._window.has_departed:
            return "the trucks have already left"
        if not self._rooms:
            return f"no truck is on the road to take its {_listed(boxes)}"
        if all(any(_beyond(boxes, room)) for room in self._rooms):
            return self._too_large(boxes)
        if free := self._free[region]:
            truck = min(free, key=lambda truck: sum(_beyond(boxes, free[truck])))
            missing = _beyond(boxes, free[truck])
            lack = (
                f"lacks room for {_listed(missing)}"
                if any(missing)
                else f"is at its limit of {_counted(stops or 0, 'home stop', 'home stops')}"
            )
            return f"truck {truck} to {region} {lack}, and no free truck can take the order"
        regions = _counted(self._regions, "region has", "regions have")
        trucks = _counted(len(self._rooms), "truck is", "trucks are")
        return (
            f"{regions} orders and {trucks} on the road; "
            f"none with room for its {_listed(boxes)} is left for {region}"
        )

    def _too_large(self, boxes: Boxes) -> str:
        for area in AREAS:
            largest = max(room.of(area) for room in self._rooms)
            if boxes.of(area) > largest:
                needed = _counted(boxes.of(area), f"{area} box", f"{area} boxes")
                return f"it needs {needed}; the largest {area} compartment on the road holds {largest}"
        return f"no truck on the road has room for its {_listed(boxes)} together"


def _beyond(boxes: Iterable[int], others: Iterable[int]) -> Boxes:
    return Boxes(*(max(0, mine - theirs) for mine, theirs in zip(boxes, others, strict=True)))


def _counted(number: int, one: str, several: str) -> str:
    return f"{number} {one if number == 1 else several}"


def _listed(boxes: Boxes) -> str:
    """Such as "3 dry, 1 fresh and 2 frozen boxes"."""
    *others, last = [f"{boxes.of(area)} {area}" for area in AREAS if boxes.of(area)] or ["0"]
    areas = f"{', '.join(others)} and {last}" if others else last
    return f"{areas} {'box' if sum(boxes) == 1 else 'boxes'}"
