from django.utils import timezone

from fleet.models import Area
from planning.optimizer.problem import Boxes
from planning.services.in_force import windows_ahead
from planning.services.slot import Slot
from planning.services.slots.demand import Demand, Size
from planning.services.slots.supply import Supply

_AREAS = tuple(Area)


class PickingRoom:
    """The boxes that each window can still pick. A running one counts as if nothing were done yet."""

    def __init__(self, supply: Supply, demand: Demand, advance_hours: float) -> None:
        now, span = timezone.now(), (demand.first_day, demand.day)
        self._room: dict[Slot, list[int]] = {}
        self._cost: dict[Slot, list[float]] = {}
        starts = {}
        for window, terms in supply.picking:
            if share := window.share_left(now):
                slot = Slot.of(window)
                self._room[slot] = [int(each.capacity * share) for each in terms]
                self._cost[slot] = [float(each.cost_per_box) for each in terms]
                starts[slot] = window.starts_at.timestamp()
        self._latest_first = {
            slot: [other for other in reversed(starts) if 0 <= due - starts[other] <= advance_hours * 3600]
            for slot, due in starts.items()
        }
        planned = windows_ahead().filter(date__range=span).values_list("date", "start", "picked")
        held = [
            (Slot(day, start), area, -boxes)
            for day, start, picked in planned
            for area, boxes in picked.items()
        ]
        for slot, area, boxes in held + demand.lapsed_picks() if held else ():
            if room := self._room.get(slot):
                room[_AREAS.index(area)] += boxes
        for slot, _, size in demand.unplanned:
            if slot in self._room:
                self._take(slot, size)

    def _windows_for(self, slot: Slot, area: int) -> list[Slot]:
        return [slot] if _AREAS[area] is Area.FRESH else self._latest_first[slot]

    def _take(self, slot: Slot, size: Size) -> None:
        for area, boxes in enumerate(size[: len(_AREAS)]):
            for window in self._windows_for(slot, area):
                taken = min(boxes, max(0, self._room[window][area]))
                self._room[window][area] -= taken
                if not (boxes := boxes - taken):
                    break

    def price(self, slot: Slot, order: Boxes) -> float | None:
        total = 0.0
        for area, boxes in enumerate(order):
            costs = [
                self._cost[w][area] for w in self._windows_for(slot, area) if boxes <= self._room[w][area]
            ]
            if boxes and not costs:
                return None
            total += boxes * min(costs, default=0)
        return total
