"""Makes a remedy's changes to a problem."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from planning.optimizer.plan import Plan
from planning.optimizer.problem import AREAS, NO_BOXES, UNASSIGNED, Boxes, Order, Problem, Window
from planning.optimizer.shortages.findings import Change, ChangeKind

_Item = TypeVar("_Item")


def with_approved(problem: Problem, plan: Plan) -> Problem:
    """The problem with this plan in force, so that `fit` starts from it."""
    planned = plan.assignments()
    orders = tuple(replace(order, approved=planned.get(order.id, UNASSIGNED)) for order in problem.orders)
    return replace(problem, orders=orders)


def apply(problem: Problem, changes: Iterable[Change]) -> Problem:
    """Raises ValueError for a change that does not suit the problem."""
    windows, trucks, orders = dict(problem.window_by_id), dict(problem.truck_by_id), dict(problem.order_by_id)
    for change in changes:
        match change.kind:
            case ChangeKind.TRUCK_BACK:
                truck, window = _find(trucks, "Truck", change.truck), _find(windows, "Window", change.window)
                exceptions = {name: room for name, room in truck.capacity_in.items() if name != window.id}
                trucks[truck.id] = replace(truck, capacity_in=exceptions)
            case ChangeKind.MORE_PICKING:
                window = _find(windows, "Window", change.window)
                windows[window.id] = _with_more_picking(window, change)
            case ChangeKind.MOVE_ORDER:
                order, window = _find(orders, "Order", change.order), _find(windows, "Window", change.window)
                orders[order.id] = replace(order, window=window.id, pinned=UNASSIGNED, approved=UNASSIGNED)
            case ChangeKind.SPLIT_ORDER:
                parts = parts_of(_find(orders, "Order", change.order), change.parts)
                if taken := [part.id for part in parts[1:] if part.id in orders]:
                    raise ValueError(f"Order {change.order} cannot be split: there is an order {taken[0]}.")
                orders |= {part.id: part for part in parts}
            case ChangeKind.UNPIN:
                order = _find(orders, "Order", change.order)
                orders[order.id] = replace(order, pinned=UNASSIGNED)
    return replace(
        problem, windows=tuple(windows.values()), trucks=tuple(trucks.values()), orders=tuple(orders.values())
    )


def parts_of(order: Order, parts: Sequence[Boxes]) -> list[Order]:
    """They inherit its promise and its picks. Only the first stays pinned to its truck."""
    if order.picked != NO_BOXES:
        raise ValueError(f"Order {order.id} cannot be split: some of its boxes are picked.")
    added_up = tuple(map(sum, zip(*parts, strict=True)))
    if added_up != order.boxes or any(min(part) < 0 or not any(part) for part in parts):
        raise ValueError(f"The parts of order {order.id} must each have boxes, and add up to its boxes.")
    first, *others = parts
    pinned = order.pinned._replace(truck=None)
    return [replace(order, boxes=first)] + [
        replace(order, id=f"{order.id}-{number}", boxes=boxes, pinned=pinned)
        for number, boxes in enumerate(others, start=2)
    ]


def _with_more_picking(window: Window, change: Change) -> Window:
    if change.area is None or change.boxes is None or change.boxes < 1:
        raise ValueError(f"More picking {window.label} needs an area and at least one box.")
    capacity = (window.picking_capacity.of(area) + change.boxes * (area is change.area) for area in AREAS)
    return replace(window, picking_capacity=Boxes(*capacity))


def _find(items: Mapping[str, _Item], kind: str, name: str | None) -> _Item:
    if name is None or name not in items:
        raise ValueError(f"{kind} {name} is not part of the days being planned.")
    return items[name]
