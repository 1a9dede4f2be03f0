"""Which windows can take one more order, for a shop's checkout. It counts; it does not solve.

The plan in force holds its room, the orders not planned yet are placed first fit, and the new one
goes where it costs least. Repacking could find more room, so a window may close a little early.
"""

import math
from dataclasses import dataclass
from datetime import date, timedelta

from django.utils import timezone

from fleet.calendar import DatedWindow
from fleet.models import PlanningRules, Region
from orders.models import Mode
from planning.optimizer.problem import Boxes
from planning.services.slot import Slot
from planning.services.slots.demand import Demand
from planning.services.slots.picking import PickingRoom
from planning.services.slots.supply import supply_on
from planning.services.slots.transport import TruckRoom

__all__ = ["Offer", "offers"]

_MOST_DAYS_EARLY = 2


@dataclass(frozen=True, slots=True)
class Offer:
    window: DatedWindow
    extra_cost: float | None = None
    reason: str | None = None  # Why it is not open.

    @property
    def is_open(self) -> bool:
        return self.reason is None


def offers(region: Region, day: date, mode: str, boxes: Boxes) -> list[Offer]:
    rules, now = PlanningRules.current(), timezone.now()
    hours = math.inf if rules.max_advance_hours is None else float(rules.max_advance_hours)
    first_day = day - timedelta(days=math.ceil(min(hours / 24, _MOST_DAYS_EARLY)))
    supply, demand = supply_on(first_day, day, rules.set_up_stamp), Demand(first_day, day)
    picking = PickingRoom(supply, demand, hours)
    trucks = TruckRoom(supply, demand, rules, region)

    def offer(window: DatedWindow) -> Offer:
        if not region.is_active:
            return Offer(window, reason="region")
        if window.cut_off_at <= now:
            return Offer(window, reason="cut_off")
        if (trip := trucks.price(window.start, (*boxes, int(mode == Mode.HOME)))) is None:
            return Offer(window, reason="trucks")
        if (picks := picking.price(Slot.of(window), boxes)) is None:
            return Offer(window, reason="picking")
        return Offer(window, round(trip + picks, 2))

    return [offer(window) for window in supply.windows]
