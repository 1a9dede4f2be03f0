"""Crateplan beside the paper's model: each with its own limit, and then in a race."""

from itertools import product

from benchmarks.cases import Case
from benchmarks.measure import Figures, Measurement, measure
from benchmarks.settings import Settings
from benchmarks.solve_once import Solver
from benchmarks.table import NOTHING, Table, megabytes, ratio, seconds
from planning.optimizer.problem import Strategy

BASELINE_MOST_ORDERS = 1_000
BASELINE_GAP = 0.0001  # HiGHS's default.
RACE_HANDICAP = 20

_NOTE = f"""\
The baseline is the paper's model on HiGHS, run on problems of up to {BASELINE_MOST_ORDERS:,} orders.
In the race Crateplan's limit is 1/{RACE_HANDICAP} of the time that the baseline took.
A ratio is the row above it divided by the baseline. Each gap is to that solver's own proven bound."""
_COLUMNS = {
    "problem": -20,
    "strategy": -12,
    "solver": -9,
    "cost": 12,
    "gap": 7,
    "time": 8,
    "memory": 8,
    "remarks": -24,
}


def run(settings: Settings) -> None:
    table = Table("Cost, time and memory", _NOTE, _COLUMNS)
    for case, strategy in product(settings.cases, settings.strategies):
        _compare(table, settings, case, strategy)


def _compare(table: Table, settings: Settings, case: Case, strategy: Strategy) -> None:
    def show(solver: Solver, time_limit: float, gap: float) -> Measurement:
        result = measure(settings, case, strategy, solver, time_limit, gap)
        table.row(case.name, strategy, solver, *_cells(result))
        return result

    time_limit, gap = settings.limits(case)
    if settings.baseline_limit is None or case.orders > BASELINE_MOST_ORDERS:
        show(Solver.CRATEPLAN, time_limit, gap)
        return
    baseline = show(Solver.BASELINE, settings.baseline_limit, BASELINE_GAP)
    table.row("", "", "ratio", *_ratios(show(Solver.CRATEPLAN, time_limit, gap), baseline))
    table.row("", "", "ratio", *_ratios(show(Solver.RACE, baseline.seconds / RACE_HANDICAP, 0), baseline))


def _cells(result: Measurement) -> tuple[str, ...]:
    effort = seconds(result.seconds), megabytes(result.peak_bytes)
    if (figures := result.figures) is None:
        return NOTHING, NOTHING, *effort, "no plan"
    gap = NOTHING if figures.gap is None else f"{figures.gap:.3%}"
    return f"{figures.cost:,.2f}", gap, *effort, figures.remarks


def _ratios(ours: Measurement, baseline: Measurement) -> tuple[str, ...]:
    mine, theirs = ours.figures, baseline.figures
    return (
        ratio(mine.cost, theirs.cost, digits=5) if mine and theirs else NOTHING,
        "",
        ratio(ours.seconds, baseline.seconds, digits=3),
        ratio(ours.peak_bytes, baseline.peak_bytes),
        verdict(mine, theirs),
    )


def verdict(ours: Figures | None, theirs: Figures | None) -> str:
    """By the whole ranking, since a plan with a shortage may well cost less."""
    if ours is None or (theirs is not None and not ours.is_as_good_as(theirs)):
        return "worse than the baseline"
    return "equal to the baseline" if theirs and theirs.is_as_good_as(ours) else "better than the baseline"
