from contextlib import suppress
from typing import Any

from django.core.management import CommandParser, call_command
from django.db import DatabaseError

from config.running import web
from config.running.command import LastingCommand
from config.running.watchdog import Watchdog
from fleet.accounts import add_user, login_table
from fleet.models import Role, User
from floor.services.demo import load_demo
from operations.backups.before_migrating import back_up_if_outdated
from planning.models import Housekeeping
from planning.services.demo import is_empty


class Command(LastingCommand):
    help = "Migrates, then runs the web server, the worker cluster and the schedule until Ctrl-C."
    needs_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--demo", action="store_true", help="fill an empty database with a demo week")
        web.add_address_arguments(parser)

    def handle(self, *, host: str, port: int, **options: Any) -> None:
        listener = web.listen(host, port)  # First, so that a taken port cannot swallow the one-time logins.
        if copy := back_up_if_outdated():
            self.stdout.write(f"The database was copied to {copy} before its upgrade.")
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        self._fill(with_demo=options["demo"])
        with suppress(DatabaseError):  # On a full disk the plan in force can still be read.
            Housekeeping.mark(worker_heard_at=None)  # Healthy means that the new workers answer.
        with Watchdog(with_schedule=True) as watchdog:
            self.last(web.serve(listener, host), watchdog.look)

    def _fill(self, *, with_demo: bool) -> None:
        logins = []
        if with_demo and is_empty():
            logins = load_demo()
        elif with_demo:
            self.stdout.write("The database already has data, so the demo was not loaded again.")
        if (
            not User.objects.filter(role=Role.ADMIN).exists()
            and not User.objects.filter(username="admin").exists()
        ):
            logins.append(add_user("admin", Role.ADMIN))
        self.stdout.write(
            login_table(logins) if logins else "Lost a password? Run the command: changepassword NAME"
        )
