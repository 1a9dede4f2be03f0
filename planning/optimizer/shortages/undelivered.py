"""Groups the undelivered orders by window and cause."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain

from phrases import joined
from planning.optimizer.box_list import boxes_of_every_area
from planning.optimizer.fit.yard import size_of, total
from planning.optimizer.problem import AREAS, Boxes, Order, Problem, Window
from planning.optimizer.shortages import wording
from planning.optimizer.shortages.delivery_remedies import delivering, hires, holds, more_room, splits
from planning.optimizer.shortages.findings import Remedy, Shortage, ShortageKind
from planning.optimizer.shortages.inquiry import Inquiry, Proposal, orders_of
from planning.optimizer.tariffs import count_homes


def undelivered_shortages(inquiry: Inquiry) -> Iterator[Shortage]:
    problem = inquiry.problem
    left = {w.id: [o for o in inquiry.due_in[w.id] if o.id in inquiry.undelivered] for w in problem.windows}
    has_trucks = problem.trucks_in_service or any(any(truck.capacity) for truck in problem.trucks)
    ahead = [window for window in problem.windows if not window.has_departed]
    if not has_trucks and (orders := [order for window in ahead for order in left.pop(window.id)]):
        yield _shortage(inquiry, None, orders, wording.NO_TRUCKS.format(len(orders)), hires(inquiry, orders))
    for window in problem.windows:
        if left.get(window.id):
            yield from _Window(inquiry, window).shortages(left[window.id])


def _shortage(
    inquiry: Inquiry, window: str | None, orders: Sequence[Order], cause: str, proposals: Iterable[Proposal]
) -> Shortage:
    remedies = inquiry.remedies(delivering(orders), proposals)
    return Shortage(ShortageKind.UNDELIVERED, window, None, tuple(o.id for o in orders), cause, remedies)


class _Window:
    def __init__(self, inquiry: Inquiry, window: Window) -> None:
        self._inquiry, self._problem, self._window = inquiry, inquiry.problem, window
        self._on_the_road = [room for truck in self._problem.trucks if any(room := truck.room(window.id))]
        self._fleet = [truck.capacity for truck in self._problem.trucks if any(truck.capacity)]
        self._can_load = bool(self._on_the_road) and not window.has_departed
        # Where no truck can be loaded at all, an order is too large only if it is so for the whole fleet.
        self._rooms = self._on_the_road if self._can_load else self._fleet + self._on_the_road
        self._is_too_large = cache(self._fits_no_truck)

    def shortages(self, left: list[Order]) -> Iterator[Shortage]:
        inquiry, label = self._inquiry, self._window.label
        too_large = [order for order in left if self._is_too_large(order.boxes)]
        others = [order for order in left if not self._is_too_large(order.boxes)]
        if others and self._can_load:
            yield from self._crowded_out(others)
        elif others:
            sentence = wording.DEPARTED if self._window.has_departed else wording.NONE_ON_THE_ROAD
            yield self._shortage(others, sentence.format(window=label))
        # An order with picked boxes cannot be split, and must not cost the others that remedy.
        for orders in ([o for o in too_large if any(o.picked) == picked] for picked in (False, True)):
            if orders:
                cause = wording.first_few([self._too_large(o) for o in orders], wording.MORE_TOO_LARGE)
                yield self._shortage(orders, cause, splits(inquiry, orders))

    def _shortage(self, orders: list[Order], cause: str, first: Iterable[Proposal] = ()) -> Shortage:
        proposals = chain(first, more_room(self._inquiry, orders), hires(self._inquiry, orders))
        return _shortage(self._inquiry, self._window.id, orders, cause, proposals)

    def _fits_no_truck(self, boxes: Boxes) -> bool:
        return bool(self._rooms) and not any(holds(room, boxes) for room in self._rooms)

    def _too_large(self, order: Order) -> str:
        label = self._window.label
        for area in AREAS:
            if order.boxes.of(area) > (largest := max(room.of(area) for room in self._rooms)):
                is_largest = all(room.of(area) <= largest for room in self._fleet)
                template = wording.TOO_LARGE if is_largest else wording.TOO_LARGE_FOR_THE_ROAD
                values = {"order": order.id, "area": wording.AREA[area], "largest": largest, "window": label}
                return template.format(order.boxes.of(area), **values)
        boxes = boxes_of_every_area(order.boxes)
        return wording.TOO_LARGE_TOGETHER.format(order=order.id, boxes=boxes, window=label)

    def _crowded_out(self, orders: list[Order]) -> Iterator[Shortage]:
        """Orders that some truck on the road could take, were it not for the others."""
        inquiry = self._inquiry
        if outcome := inquiry.run(delivering(orders)):
            still_left = outcome.undelivered
            if overlooked := [order for order in orders if order.id not in still_left]:
                cause = wording.SEARCH_STOPPED.format(len(overlooked), window=self._window.label)
                again = [Proposal(Remedy(wording.PLAN_AGAIN))] * inquiry.is_harmless(outcome)
                yield _shortage(inquiry, self._window.id, overlooked, cause, again)
                orders = [order for order in orders if order.id in still_left]
        if orders:
            yield self._truly_crowded_out(orders)

    def _truly_crowded_out(self, orders: list[Order]) -> Shortage:
        inquiry, label = self._inquiry, self._window.label
        due = inquiry.due_in[self._window.id]
        carriable = [order for order in due if not self._is_too_large(order.boxes)]
        if cause := self._too_few_trucks(carriable, len({order.region for order in due})):
            return self._shortage(orders, cause)
        if unpin := inquiry.pins_in_the_way(delivering(orders), [o for o in due if o.pinned.truck]):
            cause = wording.PINNED_TRUCKS.format(
                len(unpin.changes), window=label, orders=orders_of(unpin.changes)
            )
            return self._shortage(orders, cause, [Proposal(unpin)])
        if (limit := self._problem.rules.max_home_stops) and (enough := self._enough_home_stops(orders)):
            advice = Proposal(Remedy(wording.RAISE_STOP_LIMIT.format(count=enough)))
            proposals = chain(more_room(inquiry, orders), [advice], hires(inquiry, orders))
            cause = wording.HOME_STOP_LIMIT.format(limit, window=label)
            return _shortage(inquiry, self._window.id, orders, cause, proposals)
        by_region: defaultdict[str, list[Order]] = defaultdict(list)
        for order in carriable:
            by_region[order.region].append(order)
        facts = [self._region_fact(r, by_region[r]) for r in dict.fromkeys(o.region for o in orders)]
        facts_told = wording.first_few([fact for fact in facts if fact], wording.MORE_REGIONS)
        return self._shortage(orders, joined([wording.NO_FURTHER_TRUCK.format(window=label), facts_told]))

    def _too_few_trucks(self, carriable: list[Order], regions: int) -> str | None:
        """A count which shows that no plan delivers them all."""
        label, trucks = self._window.label, len(self._on_the_road)
        if len({order.region for order in carriable}) > trucks:
            return wording.TOO_MANY_REGIONS.format(trucks, window=label, regions=regions)
        due = self._problem.boxes_of(order.id for order in self._inquiry.due_in[self._window.id])
        for area in AREAS:
            room = sum(room.of(area) for room in self._on_the_road)
            if sum(order.boxes.of(area) for order in carriable) > room:
                values = {"area": wording.AREA[area], "ordered": due.of(area), "room": room}
                return wording.TOO_LITTLE_ROOM.format(window=label, **values)
        return None

    def _enough_home_stops(self, orders: list[Order]) -> int | None:
        """The lowest limit found with which these orders go."""

        def works(stops: int) -> bool:
            def relaxed(problem: Problem) -> Problem:
                return replace(problem, rules=replace(problem.rules, max_home_stops=stops))

            return self._inquiry.confirm(delivering(orders), alter=relaxed) is not None

        too_few = self._problem.rules.max_home_stops or 0
        enough = count_homes(self._inquiry.due_in[self._window.id])
        if enough <= too_few or not works(enough):
            return None
        step = 1
        while too_few + 1 < enough:
            stops = min(too_few + step, (too_few + enough) // 2)
            too_few, enough = (too_few, stops) if works(stops) else (stops, enough)
            step *= 2
        return enough

    def _region_fact(self, region: str, orders: list[Order]) -> str | None:
        trucks = {self._inquiry.planned[o.id].truck for o in orders if o.id not in self._inquiry.undelivered}
        sent = [self._problem.truck_by_id[truck].room(self._window.id) for truck in trucks if truck]
        if not sent:
            return wording.REGION_WITHOUT_TRUCK.format(region=region)
        *ordered, homes = total(map(size_of, orders))
        for area, boxes in zip(AREAS, ordered, strict=True):
            if boxes > (room := sum(each.of(area) for each in sent)):
                values = {"area": wording.AREA[area], "ordered": boxes, "room": room}
                return wording.REGION_LACKS_ROOM.format(region=region, **values)
        if (limit := self._problem.rules.max_home_stops) and homes > limit * len(sent):
            return wording.REGION_LACKS_STOPS.format(region=region, homes=homes, stops=limit * len(sent))
        return wording.REGION_LACKS_WHOLE_ROOM.format(region=region) if len(sent) > 1 else None
