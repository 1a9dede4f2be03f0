"""How the time to a first complete plan, and the memory, grow with ten times the orders."""

from benchmarks.cases import CITY, TENTH_OF_THE_CITY, generated_case
from benchmarks.measure import measure
from benchmarks.settings import Settings
from benchmarks.solve_once import Solver
from benchmarks.table import Table, megabytes, ratio, seconds

_NOTE = "Crateplan is told to stop at once, and so returns its first complete plan."
_COLUMNS = {"strategy": -12, "orders": 7, "time": 8, "memory": 8}


def run(settings: Settings, names: tuple[str, str] = (TENTH_OF_THE_CITY, CITY)) -> None:
    small, large = (generated_case(name, settings.seed, settings.folder) for name in names)
    table = Table("Growth", _NOTE, _COLUMNS)
    for strategy in settings.strategies:
        results = []
        for case in (small, large):
            result = measure(settings, case, strategy, Solver.FIRST_PLAN, case.time_limit, case.gap)
            table.row(strategy, f"{case.orders:,}", seconds(result.seconds), megabytes(result.peak_bytes))
            results.append(result)
        before, after = results
        table.row(
            "ratio",
            ratio(large.orders, small.orders),
            ratio(after.seconds, before.seconds),
            ratio(after.peak_bytes, before.peak_bytes),
        )
