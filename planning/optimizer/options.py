"""How long to search, and what a search reports while it runs."""

from dataclasses import dataclass
from enum import StrEnum

DEFAULT_TIME_LIMIT = 60.0
DEFAULT_GAP = 0.001


@dataclass(frozen=True, slots=True)
class Options:
    time_limit: float = DEFAULT_TIME_LIMIT
    gap: float = DEFAULT_GAP
    seed: int = 0


class Phase(StrEnum):
    FIRST_PLAN = "first_plan"
    IMPROVING = "improving"
    FINISHING = "finishing"


@dataclass(frozen=True, slots=True)
class Progress:
    phase: Phase
    cost: float | None = None
    lower_bound: float | None = None


def relative_gap(cost: float, lower_bound: float) -> float:
    """The largest share of its cost that a better plan could save."""
    return max(0.0, cost - lower_bound) / cost if cost > 0 else 0.0
