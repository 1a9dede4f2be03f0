"""One solve's cost, time and memory."""

from dataclasses import dataclass
from pathlib import Path

from benchmarks.cases import Case
from benchmarks.processes import run_module
from benchmarks.settings import Settings
from benchmarks.solve_once import Solver
from planning.optimizer.options import relative_gap
from planning.optimizer.problem import Strategy

_SAME = 1e-4


@dataclass(frozen=True, slots=True)
class Figures:
    cost: float
    lower_bound: float | None
    undelivered: int
    overtime: int
    dry_excess: float
    frozen_excess: float
    pay_excess: float

    @property
    def gap(self) -> float | None:
        return None if self.lower_bound is None else relative_gap(self.cost, self.lower_bound)

    @property
    def shortfalls(self) -> dict[str, float]:
        return {
            "undelivered": self.undelivered,
            "overtime": self.overtime,
            "dry excess": self.dry_excess,
            "frozen excess": self.frozen_excess,
            "pay excess": self.pay_excess,
        }

    @property
    def remarks(self) -> str:
        return ", ".join(f"{name} {amount:g}" for name, amount in self.shortfalls.items() if amount)

    def is_as_good_as(self, other: "Figures") -> bool:
        ours, theirs = ((*figures.shortfalls.values(), figures.cost) for figures in (self, other))
        return next((a < b for a, b in zip(ours, theirs, strict=True) if abs(a - b) > _SAME), True)


@dataclass(frozen=True, slots=True)
class Measurement:
    figures: Figures | None  # None when time ran out without a plan.
    seconds: float  # With model building; without starting Python and reading the file.
    peak_bytes: int
    plan_path: Path


def measure(
    settings: Settings, case: Case, strategy: Strategy, solver: Solver, time_limit: float, gap: float
) -> Measurement:
    plan_path = settings.folder / f"{case.stem}.{strategy}.{solver}.json"
    arguments = (solver, strategy, case.path, plan_path, time_limit, gap, settings.seed)
    report, peak_bytes = run_module("benchmarks.solve_once", *arguments)
    figures = report["figures"] and Figures(**report["figures"])
    return Measurement(figures, report["seconds"], peak_bytes, plan_path)
