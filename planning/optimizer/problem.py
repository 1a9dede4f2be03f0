"""What is to be planned."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from phrases import joined


class Area(StrEnum):
    DRY = "dry"
    FRESH = "fresh"
    FROZEN = "frozen"


class Mode(StrEnum):
    HOME = "home"
    COLLECT = "collect"
    DRIVE = "drive"


class Strategy(StrEnum):
    LEVELING = "leveling"
    MINIMIZATION = "minimization"


class OccupancyScope(StrEnum):
    HORIZON = "horizon"
    DAY = "day"


AREAS = tuple(Area)
LEVELED_AREAS = (Area.DRY, Area.FROZEN)


class Boxes(NamedTuple):
    dry: int = 0
    fresh: int = 0
    frozen: int = 0

    def of(self, area: Area) -> int:
        boxes: int = getattr(self, area)
        return boxes


NO_BOXES = Boxes()


@dataclass(frozen=True, slots=True)
class Rules:
    max_occupancy_spread: float
    max_pay_spread: float
    occupancy_scope: OccupancyScope = OccupancyScope.HORIZON
    max_advance_hours: float | None = None
    max_leveling_premium: float | None = None
    max_home_stops: int | None = None


@dataclass(frozen=True, slots=True)
class Replan:
    """How readily approved work may move (rule 15)."""

    min_saving: float = 0.0  # For each assignment moved.
    fit_only: bool = False  # Place what is new or no longer fits, and move the rest only to mend a shortage.


@dataclass(frozen=True, slots=True)
class Window:
    id: str
    start: datetime  # With an offset; its date is the warehouse's local date.
    picking_capacity: Boxes
    picking_cost: Mapping[Area, float]
    availability_cost: float
    staffed: tuple[Area, ...] = ()  # Areas whose availability cost is already spent.
    # The rest changes no plan. It lets shortages be explained, and plans be stored.
    end: datetime | None = None
    departure: datetime | None = None
    has_departed: bool = False
    boxes_per_picker: Boxes = NO_BOXES  # 0 where unknown.

    @property
    def label(self) -> str:
        return joined([self.start.replace(tzinfo=None)])

    def is_open(self, area: Area) -> bool:
        return self.picking_capacity.of(area) > 0


@dataclass(frozen=True, slots=True)
class Region:
    id: str
    round_trip_km: float
    radius_km: float
    wiggle_factor: float


@dataclass(frozen=True, slots=True)
class Truck:
    id: str
    capacity: Boxes
    km_cost: float
    box_cost: float
    home_charge: float
    pickup_charge: float
    availability_cost: float
    previous_pay: float = 0.0
    capacity_in: Mapping[str, Boxes] = field(default_factory=dict)
    hired: bool = False  # Its availability cost is already spent.

    def room(self, window_id: str) -> Boxes:
        return self.capacity_in.get(window_id, self.capacity)


class Assignment(NamedTuple):
    """An order's truck, and the window of each of its picks. Any of them may be missing."""

    truck: str | None = None
    dry: str | None = None
    fresh: str | None = None
    frozen: str | None = None

    def window(self, area: Area) -> str | None:
        window: str | None = getattr(self, area)
        return window


UNASSIGNED = Assignment()


@dataclass(frozen=True, slots=True)
class Order:
    id: str
    window: str
    region: str
    mode: Mode
    boxes: Boxes
    picked: Boxes = NO_BOXES  # Boxes that need no pick any more. They still travel.
    pinned: Assignment = UNASSIGNED  # Must hold (rule 13).
    approved: Assignment = UNASSIGNED  # The plan in force. It may have become impossible.

    @property
    def is_promised(self) -> bool:
        return self.approved.truck is not None

    def to_pick(self, area: Area) -> int:
        return self.boxes.of(area) - self.picked.of(area)


@dataclass(frozen=True, slots=True)
class FixedPick:
    """Picking that stays where it is: it is done, or its order is delivered after the last window."""

    order: str
    area: Area
    window: str
    boxes: int


@dataclass(frozen=True)
class Problem:
    rules: Rules
    windows: tuple[Window, ...]  # In time order.
    regions: tuple[Region, ...]
    trucks: tuple[Truck, ...]
    orders: tuple[Order, ...]
    fixed_picks: tuple[FixedPick, ...] = ()
    name: str = ""
    replan: Replan = Replan()

    @cached_property
    def window_by_id(self) -> dict[str, Window]:
        return {window.id: window for window in self.windows}

    @cached_property
    def region_by_id(self) -> dict[str, Region]:
        return {region.id: region for region in self.regions}

    @cached_property
    def truck_by_id(self) -> dict[str, Truck]:
        return {truck.id: truck for truck in self.trucks}

    @cached_property
    def order_by_id(self) -> dict[str, Order]:
        return {order.id: order for order in self.orders}

    @cached_property
    def fixed_boxes(self) -> Counter[tuple[str, Area]]:
        """Boxes of fixed picks by window id and area."""
        boxes: Counter[tuple[str, Area]] = Counter()
        for pick in self.fixed_picks:
            boxes[pick.window, pick.area] += pick.boxes
        return boxes

    @cached_property
    def trucks_in_service(self) -> tuple[Truck, ...]:
        """The trucks that the pay band covers: on the road in at least one window."""
        return tuple(truck for truck in self.trucks if any(any(truck.room(w.id)) for w in self.windows))

    def boxes_of(self, order_ids: Iterable[str]) -> Boxes:
        return Boxes(*map(sum, zip(*(self.order_by_id[order].boxes for order in order_ids), strict=True)))

    def pick_windows(self, delivery: Window, area: Area) -> tuple[Window, ...]:
        """Where an area's boxes for a delivery window may be picked (rules 2 to 4). Never empty."""
        if area is Area.FRESH:
            return (delivery,)
        hours = self.rules.max_advance_hours
        due = delivery.start.timestamp()
        earliest = -float("inf") if hours is None else due - hours * 3600
        choices = (w for w in self.windows if w.is_open(area) and earliest <= w.start.timestamp() <= due)
        return tuple(choices) or (delivery,)

    def leveling_groups(self, area: Area) -> list[list[Window]]:
        """The sets of open windows whose occupancies are compared with each other (rule 9)."""
        by_day = self.rules.occupancy_scope is OccupancyScope.DAY
        groups: dict[object, list[Window]] = {}
        for window in self.windows:
            if window.is_open(area):
                groups.setdefault(window.start.date() if by_day else None, []).append(window)
        return list(groups.values())
