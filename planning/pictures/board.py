"""One day of a plan: trucks × windows, and areas × windows."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from fleet.models import Area
from planning.models import Load, Pick, Plan, PlanWindow, Trip
from planning.services.slot import Slot

# Beyond this many orders in a day, they are listed on each window's page only.
_MOST_ORDERS_SHOWN = 1_000
_REGION_COLOURS = 12


class Chip(NamedTuple):
    reference: str
    is_pinned: bool
    boxes: int = 0


class Fill(NamedTuple):
    area: Area
    boxes: int
    room: int

    @property
    def percent(self) -> int:
        return round(100 * self.boxes / self.room) if self.room else 0


@dataclass
class Cell:
    window: PlanWindow
    window_id: str
    chips: list[Chip] = field(default_factory=list)
    trip: Trip | None = None
    is_off: bool = False

    @property
    def colour(self) -> int:
        return self.trip.region_id % _REGION_COLOURS if self.trip else 0

    @property
    def fills(self) -> list[Fill]:
        return [Fill(area, self.trip.boxes[area], self.trip.room[area]) for area in Area] if self.trip else []


@dataclass
class Board:
    columns: list[Cell]  # With the undelivered orders.
    trucks: list[tuple[str, list[Cell]]]
    areas: list[tuple[Area, list[Cell]]]
    shows_orders: bool

    @property
    def has_undelivered(self) -> bool:
        return any(cell.chips for cell in self.columns)


def day_board(plan: Plan, windows: list[PlanWindow]) -> Board:
    trips = {
        (trip.window_id, trip.truck.code): trip
        for trip in Trip.objects.filter(window__in=windows).select_related("truck", "region")
    }
    loads = Load.objects.filter(window__in=windows).order_by("order__reference")
    shows_orders = loads.count() <= _MOST_ORDERS_SHOWN
    chips: defaultdict[tuple[int, str | None], list[Chip]] = defaultdict(list)
    picks: defaultdict[tuple[int, str], list[Chip]] = defaultdict(list)
    if shows_orders:
        for window, truck, reference, is_pinned in loads.values_list(
            "window", "trip__truck__code", "order__reference", "is_pinned"
        ):
            chips[window, truck].append(Chip(reference, is_pinned))
        rows = Pick.objects.filter(window__in=windows).order_by("order__reference")
        for window, area, reference, is_pinned, boxes in rows.values_list(
            "window", "area", "order__reference", "is_pinned", "boxes"
        ):
            picks[window, area].append(Chip(reference, is_pinned, boxes))
    codes = {*plan.truck_pay.values_list("truck__code", flat=True), *windows[0].off_the_road}
    ids = [(window, Slot.of(window).id) for window in windows]
    return Board(
        columns=[Cell(w, key, chips[w.pk, None]) for w, key in ids],
        trucks=[
            (
                code,
                [
                    Cell(w, key, chips[w.pk, code], trips.get((w.pk, code)), code in w.off_the_road)
                    for w, key in ids
                ],
            )
            for code in sorted(codes)
        ],
        areas=[
            (area, [Cell(w, key, picks[w.pk, area]) for w, key in ids]) for area in (Area.DRY, Area.FROZEN)
        ],
        shows_orders=shows_orders,
    )
