"""Why an order is undelivered, in warehouse words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

from phrases import area_word, counted, joined, phrase
from planning.optimizer.box_list import box_list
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
            self._reasons[key] = joined([self._window.label, self._cause(*key)], ": ")
        return self._reasons[key]

    def _cause(self, region: str, boxes: Boxes) -> str:
        if self._window.has_departed:
            return phrase("the trucks have already left.")
        if not self._rooms:
            return phrase("no truck is on the road to take its %(boxes)s.", boxes=box_list(boxes))
        if all(any(_beyond(boxes, room)) for room in self._rooms):
            return self._too_large(boxes)
        if self._free[region]:
            return self._full(region, boxes)
        return phrase(
            "%(regions_have_orders)s and %(trucks_are_on_the_road)s; "
            "none with room for its %(boxes)s is left for %(region)s.",
            regions_have_orders=counted(
                "%(count)s region has orders", "%(count)s regions have orders", self._regions
            ),
            trucks_are_on_the_road=counted(
                "%(count)s truck is on the road", "%(count)s trucks are on the road", len(self._rooms)
            ),
            boxes=box_list(boxes),
            region=region,
        )

    def _full(self, region: str, boxes: Boxes) -> str:
        free = self._free[region]
        truck = min(free, key=lambda truck: sum(_beyond(boxes, free[truck])))
        if any(missing := _beyond(boxes, free[truck])):
            return phrase(
                "truck %(truck)s to %(region)s lacks room for %(boxes)s, "
                "and no free truck can take the order.",
                truck=truck,
                region=region,
                boxes=box_list(missing),
            )
        return counted(
            "truck %(truck)s to %(region)s is at its limit of %(count)s home stop, "
            "and no free truck can take the order.",
            "truck %(truck)s to %(region)s is at its limit of %(count)s home stops, "
            "and no free truck can take the order.",
            self._problem.rules.max_home_stops or 0,
            truck=truck,
            region=region,
        )

    def _too_large(self, boxes: Boxes) -> str:
        for area in AREAS:
            largest = max(room.of(area) for room in self._rooms)
            if boxes.of(area) > largest:
                return phrase(
                    "it needs %(boxes)s; the largest %(area)s compartment on the road holds %(largest)s.",
                    boxes=box_list(Boxes(**{area.value: boxes.of(area)})),
                    area=area_word(area),
                    largest=largest,
                )
        return phrase("no truck on the road has room for its %(boxes)s together.", boxes=box_list(boxes))


def _beyond(boxes: Iterable[int], others: Iterable[int]) -> Boxes:
    return Boxes(*(max(0, mine - theirs) for mine, theirs in zip(boxes, others, strict=True)))
