import math
from dataclasses import dataclass
from datetime import time

from fleet.models import PlanningRules, Region, Strategy
from planning.optimizer import problem as model
from planning.optimizer.tariffs import pay_for
from planning.services.slots.demand import Demand, Size
from planning.services.slots.supply import Supply
from planning.services.snapshot.resources import to_region


@dataclass(slots=True)
class _Carrier:
    truck: model.Truck
    room: list[float]
    region_id: int | None = None

    def can_take(self, region_id: int, size: Size) -> bool:
        room = self.room
        fits = size[0] <= room[0] and size[1] <= room[1] and size[2] <= room[2] and size[3] <= room[3]
        return fits and self.region_id in (region_id, None)

    def take(self, region_id: int, size: Size) -> None:
        self.region_id, self.room = region_id, [free - n for free, n in zip(self.room, size, strict=True)]


class TruckRoom:
    """The room that each of a day's windows still has for one region."""

    def __init__(self, supply: Supply, demand: Demand, rules: PlanningRules, region: Region) -> None:
        stops = rules.max_home_stops or math.inf
        self._region_id, self._distances = region.pk, to_region(region)
        self._carriers = {
            start: {pk: _Carrier(supply.trucks[pk], [*room, stops]) for pk, room in rooms.items()}
            for start, rooms in supply.room.items()
        }
        self._hold_promises(demand)
        for (day, start), region_id, size in demand.unplanned:
            if day == demand.day:
                self._place(start, region_id, size, demand)
        working = {
            each.truck.id for window in self._carriers.values() for each in window.values() if each.region_id
        }
        is_hiring = rules.strategy == Strategy.MINIMIZATION
        self._hire = {
            t.id: t.availability_cost if is_hiring and t.id not in working else 0.0
            for t in supply.trucks.values()
        }

    def _hold_promises(self, demand: Demand) -> None:
        """A load whose truck has gone off the road will need another."""
        stranded = []
        for start, truck_id, region_id, size in demand.trips():
            if carrier := self._carriers.get(start, {}).get(truck_id):
                carrier.take(region_id, size)
            else:
                stranded.append((start, region_id, size))
        for start, region_id, size in stranded:
            if usable := self._usable(start, region_id):
                next((each for each in usable if each.can_take(region_id, size)), usable[-1]).take(
                    region_id, size
                )

    def _usable(self, start: time, region_id: int) -> list[_Carrier]:
        """The trucks that go there anyway, then the idle ones, largest first."""
        carriers = self._carriers.get(start, {}).values()
        return [each for going_to in (region_id, None) for each in carriers if each.region_id == going_to]

    def _place(self, start: time, region_id: int, size: Size, demand: Demand) -> None:
        usable = self._usable(start, region_id)
        fits_whole = bool(usable) and usable[0].can_take(region_id, size)
        for part in [size] if fits_whole else demand.unplanned_orders[start, region_id]:
            if carrier := next((each for each in usable if each.can_take(region_id, part)), None):
                carrier.take(region_id, part)

    def price(self, start: time, size: Size) -> float | None:
        homes = size[3]

        def extra(carrier: _Carrier) -> float:
            truck = carrier.truck
            pay = pay_for(truck, self._distances, homes=homes, pickups=1 - homes, boxes=sum(size[:3])).total
            return (
                pay - pay_for(truck, self._distances).total
                if carrier.region_id
                else pay + self._hire[truck.id]
            )

        usable = (each for each in self._carriers[start].values() if each.can_take(self._region_id, size))
        return min(map(extra, usable), default=None)
