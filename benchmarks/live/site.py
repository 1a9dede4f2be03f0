"""The product's real processes, on loopback and on a data folder that lasts as long as the block."""

import os
import re
import secrets
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from datetime import UTC, datetime
from multiprocessing import get_context
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, Self, TypeVar

import django
import psutil

from benchmarks.processes import ROOT, JobFailed

# All that a site inherits. The rest could name a real site's database, queue or mail server.
_INHERITED = re.compile(r"PATH|HOME|TMPDIR|LANG|LC_.*|PYTHON.*|XDG_CACHE_HOME|NUMBA_.*|(DY)?LD_LIBRARY_PATH")
_PATIENCE = 180  # Seconds.

Found = TypeVar("Found")


def wait_for(what: str, look: Callable[[], Found | None], pause: float = 0.2) -> Found:
    deadline = time.monotonic() + _PATIENCE
    while not (found := look()):
        if time.monotonic() > deadline:
            raise JobFailed(f"Waited {_PATIENCE} s in vain for {what}")
        time.sleep(pause)
    return found


def zone_where_it_is_noon() -> str:
    """So that the floor has the same work at whatever hour it is measured."""
    return f"Etc/GMT{datetime.now(UTC).hour - 12:+}"


class Site:
    def __init__(self, database: dict[str, str], time_zone: str) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="crateplan-benchmark-")
        self._environment = {name: value for name, value in os.environ.items() if _INHERITED.fullmatch(name)}
        self._environment |= database | {
            "CRATEPLAN_DATA_DIR": self._folder.name,
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "SECRET_KEY": secrets.token_urlsafe(50),
            "TIME_ZONE": time_zone,
        }
        self._inside = ProcessPoolExecutor(1, get_context("spawn"), _enter, (self._environment,))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._inside.shutdown()
        self._folder.cleanup()

    def call(self, function: str, *arguments: object) -> Any:
        """In a process where Django is set up for this site. Takes a name, since importing it needs that."""
        return self._inside.submit(_call, f"{__package__}.{function}", *arguments).result()

    @contextmanager
    def running(self, command: str) -> Iterator[int]:
        """`start` or `serve`. Yields the port."""
        log = Path(self._folder.name) / "log"
        arguments = [sys.executable, str(ROOT / "manage.py"), command, "--host", "127.0.0.1", "--port", "0"]
        with (
            log.open("w") as output,
            subprocess.Popen(arguments, stdout=output, env=self._environment) as self._process,
        ):
            try:
                yield int(wait_for("the web server", lambda: self._announcement(log))[1])
            finally:
                self._process.terminate()

    def _announcement(self, log: Path) -> re.Match[str] | None:
        if self._process.poll() is not None:
            raise JobFailed(f"The site ended with status {self._process.returncode}")
        return re.search(r"is at http://127\.0\.0\.1:(\d+)/", log.read_text())

    def solver_seconds(self) -> float:
        """The processor time of the workers' children that have ended."""
        processes = psutil.Process(self._process.pid).children(recursive=True)
        return sum(t.children_user + t.children_system for t in (each.cpu_times() for each in processes))


def _enter(environment: dict[str, str]) -> None:
    os.environ.clear()
    os.environ.update(environment)
    django.setup()


def _call(function: str, *arguments: object) -> Any:
    return resolve_name(function)(*arguments)
