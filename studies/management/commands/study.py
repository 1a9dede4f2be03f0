import json
from argparse import ArgumentTypeError
from itertools import count
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from fleet.commands import CrateplanCommand
from planning.management.arguments import add_search_arguments
from planning.management.files import read_problem
from planning.optimizer.options import Options
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem, Strategy
from planning.optimizer.solve import solve
from studies.analysis.changes import Changes, from_scratch
from studies.analysis.kinds import STUDIES, is_shown
from studies.analysis.rows import outcome_json, report_json
from studies.analysis.sweep import DEFAULT_GAP, DEFAULT_TIME_LIMIT, run_to_the_end
from studies.analysis.wording import DEFAULT_WORKING_DAYS, MOST_WORKING_DAYS


def _working_days(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= MOST_WORKING_DAYS:
        raise ArgumentTypeError(f"{text!r} is not a whole number from 1 to {MOST_WORKING_DAYS}")
    return int(text)


class Command(CrateplanCommand):
    help = "Runs a what-if study on a problem file. Needs no database. The limits are for each search."
    needs_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", choices=list(STUDIES))
        parser.add_argument("problem", type=Path, help="a problem file, .json or .json.gz")
        parser.add_argument(
            "--strategy",
            choices=[strategy.value for strategy in Strategy],
            help="default: minimization; fairness always levels, and strategies uses both",
        )
        add_search_arguments(parser, time_limit=DEFAULT_TIME_LIMIT, gap=DEFAULT_GAP)
        parser.add_argument("--working-days", type=_working_days, default=DEFAULT_WORKING_DAYS, metavar="N")
        parser.add_argument("--json", action="store_true")

    def handle(self, *, name: str, problem: Path, seed: int, working_days: int, **options: Any) -> None:
        kind, base = STUDIES[name], from_scratch(read_problem(problem))
        if not base.orders:
            raise CommandError(f"{problem}: orders: there are none to study.")
        strategy = kind.strategy_for(options["strategy"], Strategy.MINIMIZATION)
        limits = Options(options["time_limit"], options["gap"], seed)
        searches = count(1)

        def search(half: Problem, its_strategy: Strategy) -> Plan:
            if self.stderr.isatty():
                self.stderr.write(f"Search {next(searches)}…", style_func=str, ending="\r")
            return solve(half, its_strategy, limits)

        try:
            done = run_to_the_end(lambda: kind.variants(base, Changes()), base, strategy, seed, search)
        except KeyboardInterrupt:
            raise CommandError("Cancelled.") from None
        outcomes = [outcome for outcome, _ in done if is_shown(outcome)]
        report = kind.report(outcomes, working_days)
        if options["json"]:
            about = {"rows": list(map(outcome_json, outcomes)), "seed": seed, "working_days": working_days}
            self.stdout.write(json.dumps(report_json(report) | about))
        else:
            drawn = [f"Orders were drawn with seed {seed}; --json lists them."] * any(
                o.draws for o in outcomes
            )
            self.stdout.write(
                "\n\n".join(
                    [
                        report.answer,
                        *report.warnings,
                        *(each.as_plain_text() for each in report.exhibits if each.rows),
                        *drawn,
                    ]
                )
            )
