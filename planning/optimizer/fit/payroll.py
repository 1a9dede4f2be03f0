"""What the trucks earn and cost over the horizon, kept up to date as loads change."""

from collections import Counter
from collections.abc import Mapping

from planning.optimizer.fit.band import Band, Effect
from planning.optimizer.fit.yard import Load, Yard
from planning.optimizer.problem import Problem, Strategy
from planning.optimizer.tariffs import pay_for

Reloading = Mapping[str, Load]  # The new loads of some trucks in one window.


class Payroll:
    def __init__(self, problem: Problem, strategy: Strategy) -> None:
        self._trucks, self._regions = problem.truck_by_id, problem.region_by_id
        self._trips: Counter[str] = Counter()
        self._hire: dict[str, float] = {}
        self._band: Band | None = None
        self.premium = problem.rules.max_leveling_premium
        self.cost = 0.0
        if strategy is Strategy.MINIMIZATION:
            self._hire = {truck.id: truck.availability_cost for truck in problem.trucks if not truck.hired}
        elif previous := {truck.id: truck.previous_pay for truck in problem.trucks_in_service}:
            self._band = Band(previous, problem.rules.max_pay_spread)

    @property
    def excess(self) -> float:
        return self._band.excess if self._band else 0.0

    def partners(self, yard: Yard) -> list[str]:
        """The trucks on the road, the least paid first where pay is leveled."""
        return [t for t in self._band.lowest_first() if t in yard.loads] if self._band else list(yard.loads)

    def added_cost(self, yard: Yard, truck: str, load: Load) -> float:
        return self._raise(yard, truck, load) + self._added_hire(yard, truck, load)

    def effect(self, yard: Yard, reloading: Reloading) -> Effect:
        raises = {truck: self._raise(yard, truck, load) for truck, load in reloading.items()}
        cost = sum(raises.values())
        if self._band:
            return Effect(*self._band.effect(raises), cost)
        return Effect(cost=cost + sum(self._added_hire(yard, *item) for item in reloading.items()))

    def reload(self, yard: Yard, reloading: Reloading) -> None:
        for truck, load in reloading.items():
            more_pay = self._raise(yard, truck, load)
            self.cost += more_pay + self._added_hire(yard, truck, load)
            if self._band:
                self._band.add(truck, more_pay)
            self._trips[truck] += bool(load.parcels) - bool(yard.loads[truck].parcels)
            yard.loads[truck] = load

    def _raise(self, yard: Yard, truck: str, load: Load) -> float:
        return self._pay(truck, load) - self._pay(truck, yard.loads[truck])

    def _pay(self, truck: str, load: Load) -> float:
        if not load.parcels:
            return 0.0
        dry, fresh, frozen, homes = load.size
        region, pickups = self._regions[load.region], len(load.parcels) - homes
        boxes = dry + fresh + frozen
        return pay_for(self._trucks[truck], region, homes=homes, pickups=pickups, boxes=boxes).total

    def _added_hire(self, yard: Yard, truck: str, load: Load) -> float:
        trips = self._trips[truck]
        after = trips + bool(load.parcels) - bool(yard.loads[truck].parcels)
        return self._hire.get(truck, 0.0) * (bool(after) - bool(trips))
