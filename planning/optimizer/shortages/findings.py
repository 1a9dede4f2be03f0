"""What `explain` answers."""

from dataclasses import dataclass
from enum import StrEnum

from planning.optimizer.problem import Area, Boxes


class ShortageKind(StrEnum):
    UNDELIVERED = "undelivered"
    OVERTIME = "overtime"
    BAND = "band"


class ChangeKind(StrEnum):
    TRUCK_BACK = "truck_back"  # truck, window: it has its ordinary capacity there.
    MORE_PICKING = "more_picking"  # window, area, boxes: so many more.
    MOVE_ORDER = "move_order"  # order, window: it is due there, unpinned and not yet approved.
    SPLIT_ORDER = "split_order"  # order, parts: the first keeps the id, the others get "-2", "-3"…
    UNPIN = "unpin"  # order


@dataclass(frozen=True, slots=True)
class Change:
    """`Change(**fields)` reads back what `dataclasses.asdict` wrote to JSON."""

    kind: ChangeKind
    window: str | None = None
    truck: str | None = None
    area: Area | None = None
    boxes: int | None = None
    order: str | None = None
    parts: tuple[Boxes, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "kind", ChangeKind(self.kind))
        object.__setattr__(self, "area", None if self.area is None else Area(self.area))
        object.__setattr__(self, "parts", tuple(Boxes(*part) for part in self.parts))


@dataclass(frozen=True, slots=True)
class Remedy:
    text: str
    changes: tuple[Change, ...] = ()  # To be made in this order. Without any, it is advice.


@dataclass(frozen=True, slots=True)
class Shortage:
    kind: ShortageKind
    window: str | None  # For an occupancy band, the fullest one. None for pay, and where there are no trucks.
    area: Area | None
    orders: tuple[str, ...]  # Those undelivered, or those picked in the window with overtime.
    cause: str
    remedies: tuple[Remedy, ...] = ()  # Each is enough by itself.
