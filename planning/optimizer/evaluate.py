"""The one judge of any plan: its broken rules, its shortages and its cost."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from phrases import joined, phrase
from planning.optimizer.faults import Fault, find_faults
from planning.optimizer.plan import Plan, Trip
from planning.optimizer.problem import AREAS, UNASSIGNED, Area, Problem, Strategy
from planning.optimizer.tariffs import Pay, trip_pay

_ROUNDING_NOISE = 1e-7


class BrokenPlan(Exception):
    def __init__(self, faults: list[Fault]) -> None:
        more = phrase("And %(count)s more.", count=len(faults) - 3) if len(faults) > 3 else ""
        super().__init__(joined([*(fault.message for fault in faults[:3]), more]))
        self.faults = faults


class Cost(NamedTuple):
    picking: float
    travel: float
    charges: float
    handling: float
    availability: float

    @property
    def total(self) -> float:
        return sum(self)


class BandExcess(NamedTuple):
    dry: float = 0.0
    frozen: float = 0.0
    pay: float = 0.0


@dataclass(frozen=True, slots=True)
class Evaluation:
    cost: Cost
    undelivered: int
    broken_promises: int  # The undelivered orders that had a truck in the plan in force.
    moves: int  # Trucks and pick windows that differ from the plan in force.
    overtime: Mapping[tuple[str, Area], int]  # Boxes by window id and area; only where there are some.
    band_excess: BandExcess
    picked: Mapping[tuple[str, Area], int]  # Likewise, with the fixed picks.
    trip_pay: Mapping[Trip, Pay]
    truck_pay: Mapping[str, float]  # Of the trucks with a trip, without previous pay.

    @property
    def overtime_boxes(self) -> int:
        return sum(self.overtime.values())


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    """Prices a plan. Raises BrokenPlan when it breaks a rule."""
    if faults := find_faults(problem, plan):
        raise BrokenPlan(faults)
    picked = _picked_boxes(problem, plan)
    pay = {trip: _pay(problem, trip) for trip in plan.trips}
    truck_pay: dict[str, float] = {}
    for trip, earned in pay.items():
        truck_pay[trip.truck] = truck_pay.get(trip.truck, 0.0) + earned.total
    leveling = plan.strategy is Strategy.LEVELING
    windows = problem.window_by_id
    return Evaluation(
        cost=Cost(
            picking=sum(windows[w].picking_cost[area] * boxes for (w, area), boxes in picked.items()),
            travel=sum(earned.travel for earned in pay.values()),
            charges=sum(earned.charges for earned in pay.values()),
            handling=sum(earned.handling for earned in pay.values()),
            availability=0.0 if leveling else _availability(problem, picked, truck_pay),
        ),
        undelivered=len(plan.undelivered),
        broken_promises=sum(problem.order_by_id[item.order].is_promised for item in plan.undelivered),
        moves=_moves(problem, plan),
        overtime={
            (w, area): over
            for (w, area), boxes in picked.items()
            if (over := boxes - windows[w].picking_capacity.of(area)) > 0
        },
        band_excess=_band_excess(problem, picked, truck_pay) if leveling else BandExcess(),
        picked=picked,
        trip_pay=pay,
        truck_pay=truck_pay,
    )


def _picked_boxes(problem: Problem, plan: Plan) -> Counter[tuple[str, Area]]:
    boxes = problem.fixed_boxes.copy()
    for pick in plan.picks:
        boxes[pick.window, pick.area] += problem.order_by_id[pick.order].to_pick(pick.area)
    return boxes


def _pay(problem: Problem, trip: Trip) -> Pay:
    orders = [problem.order_by_id[order] for order in trip.orders]
    return trip_pay(problem.truck_by_id[trip.truck], problem.region_by_id[trip.region], orders)


def _availability(problem: Problem, staffed: Collection[tuple[str, Area]], hired: Collection[str]) -> float:
    """Rule 11."""
    staff = sum(
        window.availability_cost
        for window in problem.windows
        for area in AREAS
        if area in window.staffed or (window.id, area) in staffed
    )
    return staff + sum(
        truck.availability_cost for truck in problem.trucks if truck.hired or truck.id in hired
    )


def _moves(problem: Problem, plan: Plan) -> int:
    if not (approved := [order for order in problem.orders if any(order.approved)]):
        return 0
    planned = plan.assignments()
    return sum(
        before is not None and after is not None and before != after
        for order in approved
        for before, after in zip(order.approved, planned.get(order.id, UNASSIGNED), strict=True)
    )


def _band_excess(
    problem: Problem, picked: Counter[tuple[str, Area]], truck_pay: Mapping[str, float]
) -> BandExcess:
    """Rules 9 and 10."""

    def occupancy_excess(area: Area) -> float:
        limit = problem.rules.max_occupancy_spread
        return sum(
            _beyond([picked[w.id, area] / w.picking_capacity.of(area) for w in group], limit)
            for group in problem.leveling_groups(area)
        )

    totals = [truck.previous_pay + truck_pay.get(truck.id, 0.0) for truck in problem.trucks_in_service]
    return BandExcess(
        dry=occupancy_excess(Area.DRY),
        frozen=occupancy_excess(Area.FROZEN),
        pay=_beyond(totals, problem.rules.max_pay_spread),
    )


def _beyond(values: list[float], spread: float) -> float:
    excess = max(values, default=0.0) - min(values, default=0.0) - spread
    return excess if excess > _ROUNDING_NOISE else 0.0
