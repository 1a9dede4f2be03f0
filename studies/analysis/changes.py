"""The named changes that turn a problem into a what-if."""

from dataclasses import asdict, dataclass, replace
from random import Random
from statistics import fmean
from typing import Any, NamedTuple

from planning.optimizer.problem import Boxes, Mode, Order, Problem, Rules, Strategy, Truck, Window

# Limits so wide that they never bind.
NO_OCCUPANCY_BAND = 100_000.0
NO_PAY_BAND = 1e9
ANY_ADVANCE = 8760.0


class Move(NamedTuple):
    """A region's orders leave one window for another."""

    region: str
    source: str
    target: str


@dataclass(frozen=True, slots=True)
class Changes:
    """What is left empty stays as it is. From `demand_percent` on, 100 is today's."""

    strategy: Strategy | None = None
    occupancy_band_percent: float | None = None
    pay_band: float | None = None
    advance_hours: float | None = None
    pickup_percent: float | None = None
    demand_percent: float | None = None
    picking_capacity_percent: float | None = None
    truck_room_percent: float | None = None
    picker_wages_percent: float | None = None
    driver_wages_percent: float | None = None
    km_cost_percent: float | None = None
    trucks_removed: tuple[str, ...] = ()
    trucks_added: int = 0
    added_like: str = ""  # The truck that the added ones copy. Empty: one of middling size.
    moves: tuple[Move, ...] = ()
    hire_surcharge: float = 0.0  # On each truck, to find the smallest fleet.

    def to_json(self) -> dict[str, Any]:
        unchanged = asdict(Changes())
        return {name: value for name, value in asdict(self).items() if value != unchanged[name]}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Changes":
        given = {name: value for name, value in data.items() if value not in (None, "")}
        return replace(
            cls(**given),
            strategy=Strategy(given["strategy"]) if "strategy" in given else None,
            trucks_removed=tuple(given.get("trucks_removed", ())),
            moves=tuple(Move(*move) for move in given.get("moves", ())),
        )


# The orders that chance chose, by what became of them: "copied", "dropped", "to_pickup" or "to_home".
Draws = dict[str, list[str]]


def from_scratch(problem: Problem) -> Problem:
    """Without what ties a re-plan down: pins, approved and finished work, and windows that have left."""
    windows = {w.id: replace(w, staffed=()) for w in problem.windows if not w.has_departed}
    return Problem(
        name=problem.name,
        rules=problem.rules,
        windows=tuple(windows.values()),
        regions=problem.regions,
        trucks=tuple(
            replace(t, hired=False, capacity_in={w: n for w, n in t.capacity_in.items() if w in windows})
            for t in problem.trucks
        ),
        orders=tuple(
            Order(o.id, o.window, o.region, o.mode, o.boxes) for o in problem.orders if o.window in windows
        ),
    )


def apply(problem: Problem, changes: Changes, seed: int) -> tuple[Problem, Draws]:
    """With one seed, a larger change draws the orders of a smaller one, and more."""
    draws: Draws = {}
    targets = {(move.region, move.source): move.target for move in changes.moves}
    orders = [
        replace(order, window=target) if (target := targets.get((order.region, order.window))) else order
        for order in problem.orders
    ]
    if changes.demand_percent is not None:
        orders = _with_demand(orders, share_of(len(orders), changes.demand_percent), Random(seed), draws)
    if changes.pickup_percent is not None:
        orders = _with_pickups(orders, share_of(len(orders), changes.pickup_percent), Random(seed + 1), draws)
    changed = replace(
        problem,
        rules=_rules(problem.rules, changes),
        windows=tuple(_window(window, changes) for window in problem.windows),
        trucks=tuple(_truck(truck, changes) for truck in _fleet(problem, changes)),
        orders=tuple(orders),
    )
    return changed, {fate: ids for fate, ids in draws.items() if ids}


def share_of(count: int, percent: float) -> int:
    return int(count * percent / 100 + 0.5)


def _with_demand(orders: list[Order], wanted: int, random: Random, draws: Draws) -> list[Order]:
    shuffled = random.sample(orders, len(orders))
    if wanted <= len(orders):
        draws["dropped"] = sorted(order.id for order in shuffled[wanted:])
        dropped = set(draws["dropped"])
        return [order for order in orders if order.id not in dropped]
    taken, copies = {order.id for order in orders}, []
    for index in range(wanted - len(orders)):
        lap, place = divmod(index, len(orders))
        copies.append(replace(shuffled[place], id=_unused(f"{shuffled[place].id}+{lap + 1}", taken)))
    draws["copied"] = sorted(order.id for order in copies)
    return orders + copies


def _with_pickups(orders: list[Order], wanted: int, random: Random, draws: Draws) -> list[Order]:
    missing = wanted - sum(order.mode is not Mode.HOME for order in orders)
    fate, mode = ("to_pickup", Mode.COLLECT) if missing > 0 else ("to_home", Mode.HOME)
    able = [order.id for order in orders if (order.mode is Mode.HOME) == (missing > 0)]
    random.shuffle(able)
    chosen = set(able[: abs(missing)])
    draws[fate] = sorted(chosen)
    return [replace(order, mode=mode) if order.id in chosen else order for order in orders]


def _unused(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "+"
    taken.add(name)
    return name


def _rules(rules: Rules, changes: Changes) -> Rules:
    if changes.occupancy_band_percent is not None:
        rules = replace(rules, max_occupancy_spread=changes.occupancy_band_percent / 100)
    if changes.pay_band is not None:
        rules = replace(rules, max_pay_spread=changes.pay_band)
    if (hours := changes.advance_hours) is not None:
        rules = replace(rules, max_advance_hours=hours if hours < ANY_ADVANCE else None)
    return rules


def _window(window: Window, changes: Changes) -> Window:
    wages = changes.picker_wages_percent
    return replace(
        window,
        picking_capacity=_resized(window.picking_capacity, changes.picking_capacity_percent),
        picking_cost={area: _priced(cost, wages) for area, cost in window.picking_cost.items()},
        availability_cost=_priced(window.availability_cost, wages),
    )


def _fleet(problem: Problem, changes: Changes) -> list[Truck]:
    fleet = [truck for truck in problem.trucks if truck.id not in changes.trucks_removed]
    if changes.trucks_added:
        like = problem.truck_by_id[changes.added_like] if changes.added_like else _middling(problem)
        # As in real planning, a newcomer starts from the mean pay. Else it would get all the work.
        pay = round(fmean(truck.previous_pay for truck in problem.trucks_in_service or problem.trucks), 2)
        taken = set(problem.truck_by_id)
        for number in range(1, changes.trucks_added + 1):
            fleet.append(replace(like, id=_unused(f"{like.id}+{number}", taken), previous_pay=pay))
    return fleet


def _middling(problem: Problem) -> Truck:
    """Among those that are on the road the most."""
    shifts = {truck.id: sum(any(truck.room(w.id)) for w in problem.windows) for truck in problem.trucks}
    most = max(shifts.values())
    steady = sorted((t for t in problem.trucks if shifts[t.id] == most), key=lambda t: sum(t.capacity))
    return steady[len(steady) // 2]


def _truck(truck: Truck, changes: Changes) -> Truck:
    room, wages = changes.truck_room_percent, changes.driver_wages_percent
    return replace(
        truck,
        capacity=_resized(truck.capacity, room),
        capacity_in={window: _resized(boxes, room) for window, boxes in truck.capacity_in.items()},
        km_cost=_priced(truck.km_cost, changes.km_cost_percent),
        box_cost=_priced(truck.box_cost, wages),
        home_charge=_priced(truck.home_charge, wages),
        pickup_charge=_priced(truck.pickup_charge, wages),
        availability_cost=truck.availability_cost + changes.hire_surcharge,
    )


def _resized(boxes: Boxes, percent: float | None) -> Boxes:
    return boxes if percent is None else Boxes(*(share_of(count, percent) for count in boxes))


def _priced(euros: float, percent: float | None) -> float:
    return euros if percent is None else round(euros * percent / 100, 6)
