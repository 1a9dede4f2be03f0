from datetime import date
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from fleet import clock
from fleet.commands import CrateplanCommand, day_argument
from fleet.errors import Refused
from planning.management.files import read_problem
from planning.services.problem_loading import load_problem


class Command(CrateplanCommand):
    help = "Makes a database without orders hold a problem file's regions, windows, trucks, rules and orders."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("problem", type=Path, help="a problem file, .json or .json.gz")
        parser.add_argument(
            "--start", type=day_argument, metavar="DATE", help="its first day; default: tomorrow"
        )

    def handle(self, *, problem: Path, start: date | None, **options: Any) -> None:
        read, first_day = read_problem(problem), start or clock.tomorrow()
        try:
            days = load_problem(read, first_day)
        except Refused as refusal:
            raise CommandError(f"{problem}: {refusal.message}") from refusal
        self.stdout.write(
            f"Loaded {len(read.orders)} orders. Plan them from {first_day}, with days set to {days}."
        )
