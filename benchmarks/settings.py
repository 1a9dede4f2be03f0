"""What one run of the benchmark was asked to do. Each section is a function of it."""

from dataclasses import dataclass
from pathlib import Path

from benchmarks.cases import Case
from planning.optimizer.problem import Strategy


@dataclass(frozen=True, slots=True)
class Settings:
    cases: tuple[Case, ...]
    strategies: tuple[Strategy, ...]
    folder: Path  # For problem and plan files.
    seed: int
    time_limit: float | None  # None leaves each case its own, and so for the gap.
    gap: float | None
    baseline_limit: float | None  # None skips the baseline.

    def limits(self, case: Case) -> tuple[float, float]:
        """Crateplan's time limit and gap."""
        return self.time_limit or case.time_limit, case.gap if self.gap is None else self.gap
