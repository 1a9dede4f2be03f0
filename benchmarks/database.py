"""The application's share of a run, and the checkout's question, on a fresh SQLite file."""

from functools import cache
from typing import Any

from benchmarks.cases import CITY, TENTH_OF_THE_CITY, generated_case
from benchmarks.processes import run_module
from benchmarks.settings import Settings
from benchmarks.table import Table, megabytes, ratio, seconds

_STEPS = ("snapshot", "store", "approve")
_GROWTH = "Taking a run's snapshot; checking and storing its plan; approving it. Memory is the peak of all."
_SLOTS = "Median of alternating requests: `slots/` for one day, and the API's first page of orders."


def run(
    settings: Settings,
    names: tuple[str, str] = (TENTH_OF_THE_CITY, CITY),
    shop: str = "week-4900",
    repeats: int = 60,
) -> None:
    @cache
    def measure(name: str) -> dict[str, Any]:
        case = generated_case(name, settings.seed, settings.folder)
        figures, peak = run_module("benchmarks.database_once", case.path, repeats)
        return {**figures, "orders": case.orders, "memory": peak}

    table = Table("Database", _GROWTH, {"orders": 7, **dict.fromkeys(_STEPS, 9), "memory": 8})
    small, large = results = [measure(name) for name in names]
    for result in results:
        table.row(
            f"{result['orders']:,}", *(seconds(result[step]) for step in _STEPS), megabytes(result["memory"])
        )
    table.row(*(ratio(large[key], small[key]) for key in ("orders", *_STEPS, "memory")))

    table = Table(
        "Slots", f"{_SLOTS} On {shop}.", {"orders are": -11, "slots": 8, "order list": 10, "ratio": 6}
    )
    for state, (slots, orders) in measure(shop)["requests"].items():
        table.row(state, f"{slots * 1000:.1f} ms", f"{orders * 1000:.1f} ms", ratio(slots, orders))
