"""What all of Crateplan's commands share: a refusal is a message and an exit status, not a traceback."""

from argparse import ArgumentTypeError
from datetime import date
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from fleet import clock
from fleet.errors import Refused


class CrateplanCommand(BaseCommand):
    requires_system_checks: list[str] = []
    needs_tables = True

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            if self.needs_tables:
                _check_migrated()
            return super().execute(*args, **options)
        except Refused as refusal:
            raise CommandError("\n".join([refusal.message, *refusal.details])) from refusal
        except DatabaseError as error:
            raise CommandError(f"The database cannot be used: {error}") from error


def _check_migrated() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError("The database is not set up for this version. Run the migrate command first.")


def day_argument(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date.min
    if not clock.FIRST_DAY <= day <= clock.LAST_DAY:
        raise ArgumentTypeError(f"{text!r} is not a date like 2030-03-14")
    return day
