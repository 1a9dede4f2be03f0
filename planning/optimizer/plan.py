"""The decisions that answer a problem. `evaluate` gives their figures."""

from collections import defaultdict
from dataclasses import dataclass

from planning.optimizer.problem import Area, Assignment, Strategy


@dataclass(frozen=True, slots=True)
class Pick:
    order: str
    area: Area
    window: str


@dataclass(frozen=True, slots=True)
class Trip:
    window: str
    truck: str
    region: str
    orders: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Undelivered:
    order: str
    reason: str


@dataclass(frozen=True, slots=True)
class Plan:
    strategy: Strategy
    picks: tuple[Pick, ...] = ()
    trips: tuple[Trip, ...] = ()
    undelivered: tuple[Undelivered, ...] = ()
    lower_bound: float | None = None  # No plan that ranks as well on shortages and bands costs less.
    cost_without_bands: float | None = None  # Of the cheapest plan found without rules 9 and 10.

    def assignments(self) -> dict[str, Assignment]:
        """By order id."""
        fields: defaultdict[str, dict[str, str]] = defaultdict(dict)
        for trip in self.trips:
            for order in trip.orders:
                fields[order]["truck"] = trip.truck
        for pick in self.picks:
            fields[pick.order][pick.area] = pick.window
        return {order: Assignment(**found) for order, found in fields.items()}
