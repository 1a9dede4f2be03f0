"""The optimizer's entry point."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from planning.optimizer.options import Options, Phase, Progress
from planning.optimizer.plan import Pick, Plan, Trip, Undelivered
from planning.optimizer.problem import AREAS, Order, Problem, Strategy, Truck


def solve(
    problem: Problem,
    strategy: Strategy,
    options: Options = Options(),  # noqa: B008
    *,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    if on_progress:
        on_progress(Progress(Phase.FIRST_PLAN))
    trips, undelivered = _load(problem)
    return Plan(strategy, tuple(_picks(problem)), tuple(trips), tuple(undelivered), lower_bound=0.0)


def warm_up() -> None:
    """Does any one-time compilation, so that it is cached."""


def _picks(problem: Problem) -> Iterator[Pick]:
    boxes = problem.fixed_boxes.copy()
    for area in AREAS:
        choices = {w.id: problem.pick_windows(w, area) for w in problem.windows}
        for order in sorted(problem.orders, key=lambda o: problem.window_by_id[o.window].start):
            if order.to_pick(area):
                window = min(
                    choices[order.window],
                    key=lambda w: boxes[w.id, area] / max(w.picking_capacity.of(area), 1),
                )
                boxes[window.id, area] += order.to_pick(area)
                yield Pick(order.id, area, window.id)


def _load(problem: Problem) -> tuple[list[Trip], list[Undelivered]]:
    cells: dict[tuple[str, str], list[Order]] = defaultdict(list)
    for order in problem.orders:
        cells[order.window, order.region].append(order)
    idle = {w.id: list(problem.trucks) for w in problem.windows}
    trips, undelivered = [], []
    for (window, region), left in sorted(cells.items(), key=lambda cell: -len(cell[1])):
        while left and idle[window]:
            truck, load = max(((t, _fill(t, window, left)) for t in idle[window]), key=lambda o: len(o[1]))
            if not load:
                break
            idle[window].remove(truck)
            trips.append(Trip(window, truck.id, region, tuple(order.id for order in load)))
            left = [order for order in left if order not in load]
        label = problem.window_by_id[window].label
        undelivered += [Undelivered(order.id, f"No truck has room for it {label}.") for order in left]
    return trips, undelivered


def _fill(truck: Truck, window: str, orders: list[Order]) -> list[Order]:
    room, load = list(truck.room(window)), []
    for order in orders:
        rest = [free - boxes for free, boxes in zip(room, order.boxes, strict=True)]
        if min(rest) >= 0:
            room = rest
            load.append(order)
    return load
