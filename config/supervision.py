"""Keeps a worker cluster alive beside the web server."""

import logging
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.utils import timezone
from django_q.tasks import async_task

from planning.models import Housekeeping
from planning.services.execution import revive_silent_runs

log = logging.getLogger(__name__)

_ROUND_SECONDS = 5
_HUNG_AFTER = timedelta(seconds=40)


def spawn(*arguments: str) -> subprocess.Popen[bytes]:
    """A Python process in a group of its own, so that all of its children can be ended with it."""
    return subprocess.Popen(
        [sys.executable, "-P", *arguments],
        stdin=subprocess.PIPE,
        start_new_session=True,
        env=os.environ | {"PYTHONPATH": str(settings.BASE_DIR)},
    )


def end(process: subprocess.Popen[bytes]) -> None:
    """At once: a run that it leaves is queued again, and the database keeps or drops each write whole."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    process.communicate()


class Supervisor:
    """Housekeeping rounds double as canaries: killing an idle worker can hang a whole cluster."""

    def __init__(self) -> None:
        self._start_cluster()

    def _start_cluster(self) -> None:
        self._cluster = spawn("-m", "config.cluster")
        self._started_at = timezone.now()
        self._asked_at: datetime | None = None
        self._next_round = 0.0

    def stop(self) -> None:
        end(self._cluster)
        Housekeeping.mark(worker_heard_at=None)

    def look(self) -> None:
        now, marks = timezone.now(), Housekeeping.current()
        heard_at = max(self._started_at, marks.worker_heard_at or self._started_at)
        if self._cluster.poll() is not None or now - heard_at > _HUNG_AFTER:
            log.warning("The worker cluster has stopped or does not answer. Starting a new one.")
            try:
                self.stop()
            finally:
                self._start_cluster()
        if time.monotonic() >= self._next_round:
            self._next_round = time.monotonic() + _ROUND_SECONDS
            revive_silent_runs()
            asked = self._asked_at
            if asked is None or (marks.last_round_at or asked) > asked or now - asked > _HUNG_AFTER / 2:
                self._asked_at = now
                async_task("planning.tasks.do_a_round")
