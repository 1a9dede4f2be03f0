"""The decisions that answer a problem. `evaluate` gives their figures."""

from dataclasses import dataclass

from planning.optimizer.problem import Area, Strategy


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
