"""Remedies for undelivered orders. Except for hiring, the orders share one window."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from planning.optimizer.box_list import boxes_of_every_area
from planning.optimizer.fit.yard import Size, fits, plus, size_of
from planning.optimizer.problem import NO_BOXES, Boxes, Order, Problem, Truck
from planning.optimizer.shortages import wording
from planning.optimizer.shortages.changes import parts_of
from planning.optimizer.shortages.findings import Change, ChangeKind, Remedy
from planning.optimizer.shortages.inquiry import NOTHING, Inquiry, Proposal, followed_by, orders_of
from planning.optimizer.shortages.trials import Goal

_MOST_PARTS = 12
_MOST_SPLIT = 50
_MOST_TO_HIRE_FOR = 5_000


def delivering(orders: Sequence[Order]) -> Goal:
    names = {order.id for order in orders}
    return Goal(lambda outcome: names.isdisjoint(outcome.undelivered), frozenset(o.window for o in orders))


def holds(room: Boxes, boxes: Boxes) -> bool:
    return fits((*boxes, 0), (*room, 0))


def more_room(inquiry: Inquiry, orders: Sequence[Order], first: Remedy = NOTHING) -> Iterator[Proposal]:
    goal = delivering(orders)
    yield from _trucks_back(inquiry, goal, orders, first)
    yield from inquiry.moves(goal, orders, first)


def _trucks_back(inquiry: Inquiry, goal: Goal, orders: Sequence[Order], first: Remedy) -> Iterator[Proposal]:
    """As few as bisection finds, the largest first, and last those that another remedy counts on."""
    window = inquiry.problem.window_by_id[orders[0].window]
    away = [t for t in inquiry.problem.trucks if not holds(t.room(window.id), t.capacity)]
    if window.has_departed or not away:
        return
    spoken_for = {change.truck for change in inquiry.agreed_changes if change.window == window.id}
    largest = max((order.boxes for order in orders), key=sum)
    away.sort(key=lambda t: (t.id in spoken_for, not holds(t.capacity, largest), -sum(t.capacity)))
    changes = tuple(Change(ChangeKind.TRUCK_BACK, truck=truck.id, window=window.id) for truck in away)
    too_few, enough = 0, len(changes)
    if not inquiry.confirm(goal, first.changes + changes):
        return
    while too_few + 1 < enough:
        count = (too_few + enough) // 2
        works = inquiry.confirm(goal, first.changes + changes[:count])
        too_few, enough = (too_few, count) if works else (count, enough)
    text = wording.TRUCKS_BACK.format(len(orders), trucks=wording.named(sorted(t.id for t in away[:enough])))
    yield Proposal(followed_by(first, Remedy(text, changes[:enough])))


def splits(inquiry: Inquiry, orders: Sequence[Order]) -> Iterator[Proposal]:
    """Into the room that is left; failing that, into even parts, and with more room for those."""
    if (
        len(orders) > _MOST_SPLIT
        or any(order.picked != NO_BOXES for order in orders)
        or inquiry.effort.is_spent
    ):
        return
    goal, space = delivering(orders), inquiry.space.draft()
    can_load = not inquiry.problem.window_by_id[orders[0].window].has_departed
    carved = _split(orders, [space.carve(order) for order in orders]) if can_load else None
    if carved and inquiry.confirm(goal, carved.changes):
        yield Proposal(carved, space)
        return
    rooms = sorted((t.capacity for t in inquiry.problem.trucks if any(t.capacity)), key=sum, reverse=True)
    tried = []
    for choice in (rooms, rooms[len(rooms) // 2 :]):  # The largest trucks may all be taken.
        parts = [_even_parts(order.boxes, choice) for order in orders]
        if parts in tried or not (even := _split(orders, parts)):
            continue
        tried.append(parts)
        if can_load and inquiry.confirm(goal, even.changes):
            yield Proposal(even)
            return
        pieces = [part for order, boxes in zip(orders, parts, strict=True) for part in parts_of(order, boxes)]
        if proposals := list(more_room(inquiry, pieces, even)):
            yield from proposals
            return


def _even_parts(boxes: Boxes, rooms: Sequence[Boxes]) -> list[Boxes]:
    for count in range(2, _MOST_PARTS + 1):
        parts = [Boxes(*((due + later) // count for due in boxes)) for later in reversed(range(count))]
        if any(holds(room, parts[0]) for room in rooms):
            return [part for part in parts if any(part)]
    return []


def _split(orders: Sequence[Order], parts: Sequence[Sequence[Boxes]]) -> Remedy | None:
    if not all(2 <= len(boxes) <= _MOST_PARTS for boxes in parts):
        return None
    changes = tuple(
        Change(ChangeKind.SPLIT_ORDER, order=order.id, parts=tuple(boxes))
        for order, boxes in zip(orders, parts, strict=True)
    )
    template = wording.SPLIT if len(orders) == 1 else wording.SPLIT_SEVERAL
    return Remedy(
        template.format(order=orders[0].id, orders=orders_of(changes), count=sum(map(len, parts))), changes
    )


def hires(inquiry: Inquiry, orders: Sequence[Order]) -> Iterator[Proposal]:
    """Trucks no larger than the fleet's largest compartments, unless an order is."""
    problem = inquiry.problem
    if len(orders) > _MOST_TO_HIRE_FOR or inquiry.effort.is_spent:
        return
    if problem.window_by_id[orders[0].window].has_departed:
        return
    goal = delivering(orders)
    # The other undelivered orders may get to the new trucks first, and must then be provided for too.
    rivals = [o for w in sorted(goal.windows) for o in inquiry.due_in[w] if o.id in inquiry.undelivered]
    for carried in [orders, rivals] if len(orders) < len(rivals) <= _MOST_TO_HIRE_FOR else [orders]:
        loads = _loads(problem, carried)
        room = Boxes(*(max(load[index] for cell in loads.values() for load in cell) for index in range(3)))
        room = room if any(room) else Boxes(dry=1)
        needed = Counter(window for (window, _), cell in loads.items() for _ in cell)
        for count in (max(needed.values()), max(needed.values()) + 1):
            if inquiry.confirm(
                goal, alter=partial(_with_trucks, count=count, rooms=dict.fromkeys(needed, room))
            ):
                boxes = boxes_of_every_area(room)
                yield Proposal(Remedy(wording.HIRE.format(count, boxes=boxes)))
                return


def _loads(problem: Problem, orders: Sequence[Order]) -> dict[tuple[str, str], list[Size]]:
    """By window and region, filled first fit."""
    fleet = [truck.capacity for truck in problem.trucks if any(truck.capacity)]
    sizes = [*(fleet or [problem.boxes_of(order.id for order in orders)]), *(order.boxes for order in orders)]
    dry, fresh, frozen = map(max, zip(*sizes, strict=True))
    most = dry, fresh, frozen, problem.rules.max_home_stops or len(orders)
    loads: defaultdict[tuple[str, str], list[Size]] = defaultdict(list)
    for order in sorted(orders, key=lambda order: -sum(order.boxes)):
        cell, size = loads[order.window, order.region], size_of(order)
        index = next((index for index, load in enumerate(cell) if fits(plus(load, size), most)), None)
        if index is None:
            cell.append(size)
        else:
            cell[index] = plus(cell[index], size)
    return loads


def _with_trucks(problem: Problem, count: int, rooms: dict[str, Boxes]) -> Problem:
    unused_name = max(problem.truck_by_id, key=len, default="") + "+"
    hired = (Truck(f"{unused_name}{n}", NO_BOXES, 0, 0, 0, 0, 0, capacity_in=rooms) for n in range(count))
    return replace(problem, trucks=(*problem.trucks, *hired))
