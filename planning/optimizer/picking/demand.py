"""What one area has to pick, with orders that are alike in batches."""

from collections import defaultdict
from operator import attrgetter
from typing import NamedTuple

from planning.optimizer.plan import Pick
from planning.optimizer.problem import Area, Problem, Window


class Batch(NamedTuple):
    """Windows are numbered among the open ones. An order may be picked in any from `first` to `last`."""

    first: int
    last: int
    size: int
    approved: int | None
    orders: list[str]


class Demand(NamedTuple):
    batches: list[Batch]  # The earliest first.
    settled: list[Pick]  # Of the orders that have no choice.
    fixed_boxes: dict[str, int]  # By window id: those orders, and the problem's fixed picks.


def find_demand(problem: Problem, area: Area, open_windows: list[Window]) -> Demand:
    alike: dict[tuple[str, int, str | None, str | None], list[str]] = defaultdict(list)
    of_area = attrgetter(area)
    for order in problem.orders:
        if size := of_area(order.boxes) - of_area(order.picked):
            alike[order.window, size, of_area(order.pinned), of_area(order.approved)].append(order.id)
    number = {window.id: position for position, window in enumerate(open_windows)}
    allowed = {
        due: [window.id for window in problem.pick_windows(problem.window_by_id[due], area)]
        for due in {due for due, *_ in alike}
    }
    demand = Demand([], [], {window.id: problem.fixed_boxes[window.id, area] for window in problem.windows})
    for (due, size, pinned, approved), orders in alike.items():
        choices = [pinned] if pinned else allowed[due]
        if len(choices) == 1:
            demand.fixed_boxes[choices[0]] += size * len(orders)
            demand.settled.extend(Pick(order, area, choices[0]) for order in orders)
        else:
            stay = number[approved] if approved is not None and approved in choices else None
            demand.batches.append(Batch(number[choices[0]], number[choices[-1]], size, stay, orders))
    demand.batches.sort(key=lambda batch: (batch.last, batch.first, -batch.size))
    return demand
