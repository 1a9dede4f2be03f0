"""The benchmark's command line."""

import argparse
import math
import os
import platform
import sys
import tempfile
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path

import psutil

from benchmarks import comparison, database, history, imports, late_orders, load, scaling
from benchmarks.cases import CITY, DEFAULT_CASES, RECIPES, Case, file_case, generated_case
from benchmarks.processes import JobFailed
from benchmarks.settings import Settings
from planning.optimizer.files.reading import BadFile
from planning.optimizer.pins import ContradictoryPins
from planning.optimizer.problem import Strategy
from planning.optimizer.solve import warm_up

SECTIONS: dict[str, Callable[[Settings], None]] = {
    "comparison": comparison.run,
    "scaling": scaling.run,
    "late-orders": late_orders.run,
    "database": database.run,
    "imports": imports.run,
    "load": load.run,
    "history": history.run,
}


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"must be more than 0, not {text}")
    return float(text)


def share(text: str) -> float:
    if not 0 <= float(text) <= 1:
        raise argparse.ArgumentTypeError(f"must be from 0 to 1, not {text}")
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/benchmark",
        description="Measures Crateplan beside the paper's model. Run it while the machine is quiet.",
        epilog=f"Generated cases: {', '.join(RECIPES)}. By default: {', '.join(DEFAULT_CASES)}.",
    )
    add = parser.add_argument
    add("problems", nargs="*", metavar="PROBLEM", help="a problem file, or the name of a generated case")
    add("--city", action="store_true", help=f"add {CITY}: up to five minutes for each strategy")
    add("--section", action="append", choices=SECTIONS, help="default: all; with a PROBLEM, comparison")
    add("--strategy", type=Strategy, choices=list(Strategy), help="default: both")
    add("--time-limit", type=positive, metavar="S", help="for Crateplan (default: by case, 30 for a file)")
    add("--gap", type=share, metavar="G", help="at which Crateplan stops (default: by case, mostly 0.001)")
    add("--baseline-limit", type=positive, default=20, metavar="S", help="default: %(default)s")
    add("--no-baseline", action="store_true", help="skip the baseline, and so the race")
    add("--seed", type=int, default=0, help="of the generated cases and of the search (default: 0)")
    add("--out", type=Path, metavar="FOLDER", help="keep the generated problem files and the plan files")
    return parser.parse_args()


def find_case(name: str, seed: int, folder: Path) -> Case:
    if name in RECIPES:
        return generated_case(name, seed, folder)
    try:
        return file_case(Path(name))
    except (BadFile, ContradictoryPins) as error:
        sys.exit(f"{name}: {error}")


def run(arguments: argparse.Namespace, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    names = [*(arguments.problems or DEFAULT_CASES), *([CITY] if arguments.city else [])]
    settings = Settings(
        cases=tuple(find_case(name, arguments.seed, folder) for name in dict.fromkeys(names)),
        strategies=(arguments.strategy,) if arguments.strategy else tuple(Strategy),
        folder=folder,
        seed=arguments.seed,
        time_limit=arguments.time_limit,
        gap=arguments.gap,
        baseline_limit=None if arguments.no_baseline else arguments.baseline_limit,
    )
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 1e9:.0f} GB; Python {platform.python_version()}, "
        f"HiGHS {version('highspy')}, Pyomo {version('pyomo')}; seed {settings.seed}"
    )
    warm_up()  # Or the compiler's memory would count towards the first solve.
    for section in arguments.section or (["comparison"] if arguments.problems else SECTIONS):
        SECTIONS[section](settings)


def main() -> None:
    arguments = parse_arguments()
    try:
        with tempfile.TemporaryDirectory(prefix="crateplan-benchmark-") as scratch:
            run(arguments, (arguments.out or Path(scratch)).resolve())
    except (JobFailed, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("Stopped.")


if __name__ == "__main__":
    main()
