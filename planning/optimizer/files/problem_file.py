"""The problem file."""

from collections.abc import Callable, Container
from dataclasses import asdict
from itertools import pairwise
from typing import Any, TypeVar

from planning.optimizer.files.reading import FORMAT, MAX_NUMBER, BadFile, Fields
from planning.optimizer.problem import (
    AREAS,
    NO_BOXES,
    UNASSIGNED,
    Area,
    Assignment,
    FixedPick,
    Mode,
    OccupancyScope,
    Order,
    Problem,
    Region,
    Replan,
    Rules,
    Truck,
    Window,
)

SIZE_LIMITS = {"windows": 500, "regions": 500, "trucks": 1_000, "orders": 150_000}

Item = TypeVar("Item", Window, Region, Truck, Order)


def problem_from_json(data: Any) -> Problem:
    """Raises BadFile. Fields that it does not know are passed over."""
    file = Fields(data)
    file.check_format()
    for key, most in SIZE_LIMITS.items():
        file.children(key, most)
    windows = _by_id(file, "windows", _window)
    for index, (earlier, later) in enumerate(pairwise(windows.values()), start=1):
        if later.start < earlier.start:
            raise BadFile(f"windows[{index}].start ({later.id}): lies before {earlier.id}; sort them by time")
    regions = _by_id(file, "regions", _region)
    trucks = _by_id(file, "trucks", lambda fields: _truck(fields, windows))
    orders = _by_id(file, "orders", lambda fields: _order(fields, windows, regions, trucks))
    fixed = file.children("fixed_picks") if "fixed_picks" in file else ()
    return Problem(
        name=file.text("name") if file.values.get("name") else "",
        rules=_rules(file.child("rules")),
        windows=tuple(windows.values()),
        regions=tuple(regions.values()),
        trucks=tuple(trucks.values()),
        orders=tuple(orders.values()),
        fixed_picks=tuple(_fixed_pick(fields, windows) for fields in fixed),
        replan=_replan(file.child("replan")) if "replan" in file else Replan(),
    )


def _by_id(file: Fields, key: str, read: Callable[[Fields], Item]) -> dict[str, Item]:
    items: dict[str, Item] = {}
    for fields in file.children(key):
        item = read(fields)
        if item.id in items:
            fields.refuse("id", f"{item.id} is used twice")
        items[item.id] = item
    return items


def _rules(fields: Fields) -> Rules:
    return Rules(
        max_occupancy_spread=fields.number("max_occupancy_spread"),
        max_pay_spread=fields.number("max_pay_spread", most=10**12),
        occupancy_scope=fields.choice("occupancy_scope", OccupancyScope),
        max_advance_hours=fields.optional_number("max_advance_hours"),
        max_leveling_premium=fields.optional_number("max_leveling_premium"),
        max_home_stops=fields.count("max_home_stops", least=1) if "max_home_stops" in fields else None,
    )


def _replan(fields: Fields) -> Replan:
    return Replan(min_saving=fields.optional_number("min_saving") or 0.0, fit_only=fields.flag("fit_only"))


def _window(fields: Fields) -> Window:
    costs = fields.child("picking_cost")
    return Window(
        id=fields.text("id"),
        start=fields.moment("start"),
        picking_capacity=fields.boxes("picking_capacity"),
        picking_cost={area: costs.number(area) for area in AREAS},
        availability_cost=fields.number("availability_cost"),
        staffed=fields.areas("staffed"),
        end=fields.moment("end") if "end" in fields else None,
        departure=fields.moment("departure") if "departure" in fields else None,
        has_departed=fields.flag("has_departed"),
        boxes_per_picker=fields.boxes("boxes_per_picker") if "boxes_per_picker" in fields else NO_BOXES,
    )


def _region(fields: Fields) -> Region:
    return Region(
        id=fields.text("id"),
        round_trip_km=fields.number("round_trip_km"),
        radius_km=fields.number("radius_km"),
        wiggle_factor=fields.number("wiggle_factor"),
    )


def _truck(fields: Fields, windows: Container[str]) -> Truck:
    by_window = fields.child("capacity_in") if "capacity_in" in fields else Fields({})
    for window in by_window.values:
        if window not in windows:
            fields.refuse("capacity_in", f"there is no window {window!r}")
    return Truck(
        id=fields.text("id"),
        capacity=fields.boxes("capacity"),
        capacity_in={window: by_window.boxes(window) for window in by_window.values},
        km_cost=fields.number("km_cost"),
        box_cost=fields.number("box_cost"),
        home_charge=fields.number("home_charge"),
        pickup_charge=fields.number("pickup_charge"),
        availability_cost=fields.number("availability_cost"),
        previous_pay=fields.number("previous_pay", least=-MAX_NUMBER),
        hired=fields.flag("hired"),
    )


def _order(fields: Fields, windows: Container[str], regions: Container[str], trucks: Container[str]) -> Order:
    boxes = fields.boxes("boxes")
    if not any(boxes):
        fields.refuse("boxes", "an order needs at least one box")
    picked = NO_BOXES
    if "picked" in fields:
        picked = fields.boxes("picked")
        if any(done > due for done, due in zip(picked, boxes, strict=True)):
            fields.refuse("picked", "is more than the order's boxes")
    return Order(
        id=fields.text("id"),
        window=fields.reference("window", windows),
        region=fields.reference("region", regions),
        mode=fields.choice("mode", Mode),
        boxes=boxes,
        picked=picked,
        pinned=_assignment(fields, "pinned", windows, trucks),
        approved=_assignment(fields, "approved", windows, trucks),
    )


def _assignment(order: Fields, key: str, windows: Container[str], trucks: Container[str]) -> Assignment:
    if key not in order:
        return UNASSIGNED
    fields = order.child(key)
    return Assignment(
        fields.reference("truck", trucks) if "truck" in fields else None,
        *(fields.reference(area, windows, "window") if area in fields else None for area in AREAS),
    )


def _fixed_pick(fields: Fields, windows: Container[str]) -> FixedPick:
    return FixedPick(
        order=fields.text("order"),
        area=fields.choice("area", Area),
        window=fields.reference("window", windows),
        boxes=fields.count("boxes", least=1),
    )


def problem_to_json(problem: Problem) -> dict[str, Any]:
    rules = asdict(problem.rules)
    stops = rules.pop("max_home_stops")
    file = {
        "format": FORMAT,
        "name": problem.name,
        "rules": rules | _given(max_home_stops=stops),
        "windows": [_window_json(window) for window in problem.windows],
        "regions": [asdict(region) for region in problem.regions],
        "trucks": [_truck_json(truck) for truck in problem.trucks],
        "orders": [_order_json(order) for order in problem.orders],
    }
    return file | _given(
        fixed_picks=[asdict(pick) for pick in problem.fixed_picks], replan=_given(**asdict(problem.replan))
    )


def _given(**optional: Any) -> dict[str, Any]:
    """Optional fields are written only where they say something."""
    return {key: value for key, value in optional.items() if value}


def _window_json(window: Window) -> dict[str, Any]:
    fields = {
        "id": window.id,
        "start": window.start.isoformat(),
        "picking_capacity": window.picking_capacity._asdict(),
        "picking_cost": dict(window.picking_cost),
        "availability_cost": window.availability_cost,
    }
    return fields | _given(
        staffed=list(window.staffed),
        end=window.end and window.end.isoformat(),
        departure=window.departure and window.departure.isoformat(),
        has_departed=window.has_departed,
        boxes_per_picker=any(window.boxes_per_picker) and window.boxes_per_picker._asdict(),
    )


def _truck_json(truck: Truck) -> dict[str, Any]:
    fields = asdict(truck) | {"capacity": truck.capacity._asdict()}
    by_window = {window: room._asdict() for window, room in fields.pop("capacity_in").items()}
    optional = _given(capacity_in=by_window, hired=fields.pop("hired"))
    return fields | optional


def _order_json(order: Order) -> dict[str, Any]:
    fields = {
        "id": order.id,
        "window": order.window,
        "region": order.region,
        "mode": order.mode,
        "boxes": order.boxes._asdict(),
    }
    return fields | _given(
        picked=any(order.picked) and order.picked._asdict(),
        pinned=any(order.pinned) and _given(**order.pinned._asdict()),
        approved=any(order.approved) and _given(**order.approved._asdict()),
    )
