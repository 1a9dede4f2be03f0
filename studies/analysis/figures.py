"""The numbers of one plan: all that a report needs, without the problem or the plan at hand."""

from collections import Counter, defaultdict
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from planning.optimizer.evaluate import BandExcess, Cost, evaluate
from planning.optimizer.options import relative_gap
from planning.optimizer.plan import Plan
from planning.optimizer.problem import AREAS, Area, Boxes, Mode, OccupancyScope, Problem, Rules, Strategy
from planning.optimizer.tariffs import count_homes, trip_km


class Part(NamedTuple):
    """A share of the cost that was searched on its own."""

    fingerprint: str
    cost: float
    lower_bound: float | None


class WindowUse(NamedTuple):
    id: str
    start: str  # ISO 8601, by the warehouse's clock.
    capacity: Boxes
    picked: Boxes


class TruckUse(NamedTuple):
    id: str
    previous_pay: float
    pay: float
    trips: int


class SlotUse(NamedTuple):
    """One region in one window."""

    region: str
    window: str
    delivered: int
    undelivered: int
    pay: float


@dataclass(frozen=True, slots=True)
class Figures:
    strategy: Strategy
    rules: Rules
    days: int  # That have orders.
    orders: int
    pickups: int
    km: float
    cost: Cost
    picking_cost: dict[str, float]  # By area.
    band_excess: BandExcess
    parts: tuple[Part, ...]
    windows: tuple[WindowUse, ...]
    trucks: tuple[TruckUse, ...]  # In service.
    slots: tuple[SlotUse, ...]

    @property
    def undelivered(self) -> int:
        return sum(slot.undelivered for slot in self.slots)

    @property
    def delivered(self) -> int:
        return self.orders - self.undelivered

    @property
    def overtime(self) -> list[tuple[WindowUse, Area, int]]:
        over = ((w, area, w.picked.of(area) - w.capacity.of(area)) for w in self.windows for area in AREAS)
        return [each for each in over if each[2] > 0]

    @property
    def overtime_boxes(self) -> int:
        return sum(boxes for _, _, boxes in self.overtime)

    @property
    def shortage(self) -> tuple[int, int]:
        """In the order in which they rank."""
        return self.undelivered, self.overtime_boxes

    @property
    def transport_cost(self) -> float:
        return self.cost.travel + self.cost.charges + self.cost.handling

    @property
    def shared_cost(self) -> float:
        """The terms that both strategies have."""
        return self.cost.total - self.cost.availability

    @property
    def cost_per_order(self) -> float | None:
        return self.cost.total / self.delivered if self.delivered else None

    @property
    def lower_bound(self) -> float | None:
        bounds = [part.lower_bound for part in self.parts if part.lower_bound is not None]
        return sum(bounds) if len(bounds) == len(self.parts) else None

    @property
    def gap(self) -> float | None:
        return None if self.lower_bound is None else relative_gap(self.cost.total, self.lower_bound)

    @property
    def trucks_used(self) -> int:
        return sum(truck.trips > 0 for truck in self.trucks)

    @property
    def pay_spread(self) -> float:
        totals = [truck.previous_pay + truck.pay for truck in self.trucks]
        return max(totals, default=0.0) - min(totals, default=0.0)

    def windows_used(self, area: Area) -> int:
        return sum(window.picked.of(area) > 0 for window in self.windows)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Figures":
        scope = OccupancyScope(data["rules"]["occupancy_scope"])
        typed = {
            "strategy": Strategy(data["strategy"]),
            "rules": Rules(**data["rules"] | {"occupancy_scope": scope}),
            "cost": Cost(*data["cost"]),
            "band_excess": BandExcess(*data["band_excess"]),
            "parts": tuple(Part(*part) for part in data["parts"]),
            "windows": tuple(
                WindowUse(name, start, Boxes(*capacity), Boxes(*picked))
                for name, start, capacity, picked in data["windows"]
            ),
            "trucks": tuple(TruckUse(*truck) for truck in data["trucks"]),
            "slots": tuple(SlotUse(*slot) for slot in data["slots"]),
        }
        return cls(**data | typed)


def figures_of(problem: Problem, plan: Plan, parts: tuple[Part, ...] = ()) -> Figures:
    """Without `parts`, the plan counts as searched in one piece. Raises BrokenPlan."""
    evaluation, orders = evaluate(problem, plan), problem.order_by_id
    picked, trips = evaluation.picked, Counter(trip.truck for trip in plan.trips)
    due = Counter((order.region, order.window) for order in problem.orders)
    left = Counter((orders[item.order].region, orders[item.order].window) for item in plan.undelivered)
    pay: defaultdict[tuple[str, str], float] = defaultdict(float)
    for trip, earned in evaluation.trip_pay.items():
        pay[trip.region, trip.window] += earned.total
    return Figures(
        strategy=plan.strategy,
        rules=problem.rules,
        days=len({problem.window_by_id[window].start.date() for _, window in due}),
        orders=len(orders),
        pickups=sum(order.mode is not Mode.HOME for order in problem.orders),
        km=sum(
            trip_km(problem.region_by_id[trip.region], count_homes([orders[each] for each in trip.orders]))
            for trip in plan.trips
        ),
        cost=evaluation.cost,
        picking_cost={
            area: sum(w.picking_cost[area] * picked.get((w.id, area), 0) for w in problem.windows)
            for area in AREAS
        },
        band_excess=evaluation.band_excess,
        parts=parts or (Part("", evaluation.cost.total, plan.lower_bound),),
        windows=tuple(
            WindowUse(
                w.id,
                w.start.isoformat(),
                w.picking_capacity,
                Boxes(*(picked.get((w.id, a), 0) for a in AREAS)),
            )
            for w in problem.windows
        ),
        trucks=tuple(
            TruckUse(t.id, t.previous_pay, evaluation.truck_pay.get(t.id, 0.0), trips[t.id])
            for t in problem.trucks_in_service
        ),
        slots=tuple(SlotUse(*slot, count - left[slot], left[slot], pay[slot]) for slot, count in due.items()),
    )
