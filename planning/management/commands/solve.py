import gzip
import json
import os
import signal
import threading
import time
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from fleet.commands import CrateplanCommand
from planning.management.arguments import add_search_arguments
from planning.management.files import read_problem
from planning.optimizer.evaluate import Evaluation, evaluate
from planning.optimizer.files.plan_file import plan_to_json
from planning.optimizer.options import DEFAULT_GAP, DEFAULT_TIME_LIMIT, Options, relative_gap
from planning.optimizer.pins import ContradictoryPins
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Strategy
from planning.optimizer.solve import solve


class Command(CrateplanCommand):
    help = "Plans a problem file. Needs no database. Ctrl-C stops early and keeps the best plan."
    needs_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("problem", type=Path, help="a problem file, .json or .json.gz")
        parser.add_argument("--strategy", required=True, choices=[strategy.value for strategy in Strategy])
        add_search_arguments(parser, time_limit=DEFAULT_TIME_LIMIT, gap=DEFAULT_GAP)
        parser.add_argument("--out", type=Path, metavar="PLAN", help="default: standard output")

    def handle(self, *, problem: Path, strategy: str, out: Path | None, **options: Any) -> None:
        started = time.monotonic()
        if out and (out.is_dir() or not os.access(out if out.exists() else out.parent, os.W_OK)):
            raise CommandError(f"{out}: cannot be written. Does its folder exist?")
        if out and out.exists() and problem.exists() and out.samefile(problem):
            raise CommandError(f"{out}: the plan would overwrite its own problem.")
        read = read_problem(problem)
        seconds_left = max(0.0, options["time_limit"] - (time.monotonic() - started))
        stop = threading.Event()
        usual = signal.signal(signal.SIGINT, lambda *_: stop.set())
        try:
            limits = Options(seconds_left, options["gap"], options["seed"])
            plan = solve(read, Strategy(strategy), limits, should_stop=stop.is_set)
        except ContradictoryPins as error:
            raise CommandError(f"{problem}: {error}") from error
        finally:
            signal.signal(signal.SIGINT, usual)
        evaluation = evaluate(read, plan)
        text = json.dumps(plan_to_json(plan, evaluation))
        verdict = _verdict(plan, evaluation, time.monotonic() - started)
        if out:
            _write(out, text)
            self.stdout.write(verdict)
        else:
            self.stdout.write(text)
            self.stderr.write(verdict, style_func=str)


def _write(path: Path, text: str) -> None:
    content = f"{text}\n".encode()
    try:
        path.write_bytes(gzip.compress(content) if path.suffix == ".gz" else content)
    except OSError as error:
        raise CommandError(f"{path}: cannot be written: {error.strerror}") from error


def _verdict(plan: Plan, evaluation: Evaluation, seconds: float) -> str:
    cost, bound = evaluation.cost.total, plan.lower_bound
    proof = "no bound" if bound is None else f"bound {bound:.2f}, gap {relative_gap(cost, bound):.3%}"
    missed = [
        f", {band} band missed by {by:.2f}" for band, by in evaluation.band_excess._asdict().items() if by
    ]
    return (
        f"Cost {cost:.2f}, {proof}, in {seconds:.1f} s. "
        f"{evaluation.undelivered} orders undelivered, "
        f"{evaluation.overtime_boxes} boxes of overtime{''.join(missed)}."
    )
