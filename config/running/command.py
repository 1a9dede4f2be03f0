import os
import signal
import threading
from collections.abc import Callable
from typing import Any

from django.core.management import CommandError
from django.db import connection

from fleet.commands import CrateplanCommand


class LastingCommand(CrateplanCommand):
    """Runs until Ctrl-C or SIGTERM."""

    def last(self, announcement: str, meanwhile: Callable[[], None] = lambda: None) -> None:
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, lambda *_: stop.set())
        connection.close()
        self.stdout.write(announcement)
        self.stdout.flush()
        while not stop.wait(0.5):
            meanwhile()


class PartOfASite(LastingCommand):
    """One of several processes, which may each have a data folder of their own."""

    def execute(self, *args: Any, **options: Any) -> str | None:
        if connection.vendor != "sqlite" and not os.environ.get("SECRET_KEY"):
            raise CommandError(
                "Set SECRET_KEY to the same long random text for every process of this site. "
                "With keys of their own they would drop each other's logins and tasks."
            )
        return super().execute(*args, **options)
