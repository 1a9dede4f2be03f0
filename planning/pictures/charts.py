"""Occupancy, pay and cost. Positions are texts in per cent, so that no locale can put a comma in them."""

from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from fleet.models import Area, OccupancyScope, Strategy
from planning.models import Plan, PlanWindow, TruckPay
from planning.services.slot import Slot

_NOISE = 1e-6


class Heat(NamedTuple):
    window_id: str
    boxes: int
    capacity: int

    @property
    def share(self) -> float | None:
        return self.boxes / self.capacity if self.capacity else None

    @property
    def level(self) -> str:
        if self.boxes > self.capacity:
            return "over"
        return "none" if self.share is None else str(-(-self.boxes * 5 // self.capacity))


class Spread(NamedTuple):
    share: float
    is_missed: bool


@dataclass
class HeatMap:
    area: Area
    starts: list[time]
    rows: list[tuple[date, list[Heat | None], Spread | None]]
    band: float | None  # None where the area is not leveled.
    overall: Spread | None  # Where all days are compared with each other.


def heat_map(plan: Plan, windows: list[PlanWindow], area: Area) -> HeatMap:
    is_leveled = plan.run.strategy == Strategy.LEVELING and area != Area.FRESH
    band = plan.rules["max_occupancy_spread"] if is_leveled else None
    by_day = plan.rules["occupancy_scope"] == OccupancyScope.DAY

    def spread(heats: list[Heat]) -> Spread | None:
        if band is None or not (shares := [heat.share for heat in heats if heat.share is not None]):
            return None
        return Spread(width := max(shares) - min(shares), width > band + _NOISE)

    heats = {w: Heat(Slot.of(w).id, w.picked[area], w.capacity[area]) for w in windows}
    starts, rows = sorted({window.start for window in windows}), []
    for day, group in groupby(windows, key=lambda window: window.date):
        cells = {window.start: heats[window] for window in group}
        rows.append(
            (day, [cells.get(start) for start in starts], spread(list(cells.values())) if by_day else None)
        )
    return HeatMap(area, starts, rows, band, None if by_day else spread(list(heats.values())))


class Span(NamedTuple):
    x: str
    width: str


def _span(start: Decimal, end: Decimal, low: Decimal, high: Decimal) -> Span:
    scale = Decimal(100) / ((high - low) or 1)
    return Span(f"{(min(start, end) - low) * scale:.2f}%", f"{abs(end - start) * scale:.2f}%")


class PayBar(NamedTuple):
    row: TruckPay
    previous: Span
    pay: Span


@dataclass
class PayChart:
    bars: list[PayBar]
    band: Span | None
    spread: Decimal


def pay_bars(plan: Plan) -> PayChart:
    rows, zero = list(plan.truck_pay.select_related("truck")), Decimal(0)
    totals = [row.total for row in rows] or [zero]
    lowest, highest = min(totals), max(totals)
    low, high = min([zero, *(row.previous_pay for row in rows)]), max(highest, zero) * Decimal("1.03")
    band = None
    if plan.run.strategy == Strategy.LEVELING:
        band = _span(lowest, min(high, lowest + Decimal(plan.rules["max_pay_spread"])), low, high)
    bars = [
        PayBar(r, _span(zero, r.previous_pay, low, high), _span(r.previous_pay, r.total, low, high))
        for r in rows
    ]
    return PayChart(bars, band, highest - lowest)


class CostBar(NamedTuple):
    label: str
    euros: Decimal
    share: Decimal
    bar: Span


def cost_bars(plan: Plan) -> list[CostBar]:
    parts = {
        _("Picking"): plan.picking_cost,
        _("Travel"): plan.travel_cost,
        _("Charges per order"): plan.charges_cost,
        _("Handling"): plan.handling_cost,
    }
    if plan.run.strategy == Strategy.MINIMIZATION:
        parts[_("Hire and call-outs")] = plan.availability_cost
    zero, largest = Decimal(0), max(parts.values())
    return [
        CostBar(label, euros, euros / (plan.total_cost or 1), _span(zero, euros, zero, largest))
        for label, euros in parts.items()
    ]
