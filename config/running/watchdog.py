"""Keeps a worker cluster alive. Needs neither database nor queue, so it never mistakes their absence."""

import logging
import os
import signal
import subprocess
import time
from contextlib import suppress
from typing import Self

from django.conf import settings

from fleet.processes import start_python

log = logging.getLogger(__name__)

_SECONDS_TO_START = 60


def _end(process: subprocess.Popen[bytes]) -> None:
    """At once: a run that it leaves is queued again, and the database keeps or drops each write whole."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    process.communicate()


class Watchdog:
    def __init__(self, *, with_schedule: bool) -> None:
        self._options = ["--schedule"] if with_schedule else []

    def __enter__(self) -> Self:
        self._pulses, self._pulse = os.pipe()
        os.set_blocking(self._pulses, False)
        os.set_blocking(self._pulse, False)
        self._start_cluster()
        self._warm_up = start_python("-m", "config.running.warm_up", process_group=0)
        return self

    def __exit__(self, *error: object) -> None:
        _end(self._cluster)
        if self._warm_up.returncode is None:
            _end(self._warm_up)

    def _start_cluster(self) -> None:
        arguments = ["-m", "config.running.cluster", str(self._pulse), *self._options]
        # Not a new session: Linux shares the cores evenly between sessions, whatever a search's priority.
        self._cluster = start_python(*arguments, process_group=0, pass_fds=[self._pulse])
        self._hung_at = time.monotonic() + _SECONDS_TO_START

    def look(self) -> None:
        self._warm_up.poll()
        with suppress(BlockingIOError):
            os.read(self._pulses, 4096)
            self._hung_at = time.monotonic() + settings.SILENCE.total_seconds()
        if self._cluster.poll() is not None or time.monotonic() > self._hung_at:
            log.warning("The worker cluster has stopped or does not answer. Starting a new one.")
            _end(self._cluster)
            self._start_cluster()
