"""Importing an order file, beside storing the same rows with nothing else."""

from benchmarks.processes import run_module
from benchmarks.settings import Settings
from benchmarks.table import Table, megabytes, ratio, seconds

_NOTE = (
    "A CSV file of new orders into a fresh SQLite file, by the command's path; then the same rows by a bare "
    "`bulk_create`. Lock is how long other writers wait. Each time is the best of {repeats}."
)
_STEPS = {"import": 9, "lock": 8, "bulk_create": 11}


def run(settings: Settings, sizes: tuple[int, int] = (5_000, 50_000), repeats: int = 3) -> None:
    table = Table("Imports", _NOTE.format(repeats=repeats), {"rows": 7, **_STEPS, "ratio": 6, "memory": 8})
    results = []
    for rows in sizes:
        times, peak = run_module("benchmarks.imports_once", rows, repeats, settings.seed)
        results.append(times)
        figures = (seconds(times[step]) for step in _STEPS)
        table.row(f"{rows:,}", *figures, ratio(times["import"], times["bulk_create"]), megabytes(peak))
    small, large = results
    table.row(ratio(sizes[1], sizes[0]), *(ratio(large[step], small[step]) for step in _STEPS), "", "")
