"""The django-q2 cluster: leader of its own process group, which ends with the watchdog that started it."""

import os
import signal
import sys
import threading
import uuid
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Event, Value, current_process
from typing import Any

from django import db
from django.conf import settings
from django_q.cluster import Sentinel, get_mp_context
from django_q.worker import worker

from config.running.feed import Feed
from config.running.logs import hush_repeats
from config.running.schedule import keep_schedule
from fleet.background import Lane
from fleet.chores import all_chores


def _end_with_the_watchdog() -> None:
    def wait() -> None:
        os.read(0, 1)  # Returns when the watchdog's end of the pipe closes, however it ended.
        os.killpg(0, signal.SIGKILL)

    threading.Thread(target=wait, daemon=True).start()


class Cluster(Sentinel):  # type: ignore[misc]
    """Its workers fetch their own tasks, where django-q2 has a pusher fill a queue that they share.

    That queue's lock dies with an idle worker and hangs the others, and it hoards tasks while other
    machines are idle. The pusher's place goes to the schedule, if this cluster keeps one.
    """

    def __init__(self, pulse: int, *, keeps_schedule: bool) -> None:
        self._pulse, self._keeps_schedule = pulse, keeps_schedule
        self._vacancies = [Lane.PLANS] * settings.PLAN_WORKERS + [Lane.IMPORTS, Lane.STUDIES]
        super().__init__(Event(), Event(), uuid.uuid4(), start=False)
        self.pool_size = len(self._vacancies)

    def start(self) -> None:
        """Also while the queue is away."""
        self.spawn_cluster()
        self.guard()

    def status(self) -> Any:
        """Asked in each turn of the guard's loop."""
        with suppress(BlockingIOError):
            os.write(self._pulse, b".")
        return super().status()

    def spawn_worker(self) -> None:
        lane, timer = self._vacancies.pop(), Value("f", -1)
        process = self._fork(lambda: worker(Feed(lane, timer), self.result_queue, timer, self.timeout))
        process.lane, process.timer = lane, timer
        self.pool.append(process)

    def spawn_pusher(self) -> Any:
        return self._fork(keep_schedule) if self._keeps_schedule else current_process()

    def reincarnate(self, process: Any) -> None:
        if process is self.monitor:  # It took the lock of the results with it: only a new cluster helps.
            os.killpg(0, signal.SIGKILL)
        process.kill()
        if process in self.pool:
            self._vacancies.append(process.lane)
        super().reincarnate(process)

    def _fork(self, work: Callable[[], None]) -> Any:
        def live() -> None:
            _end_with_the_watchdog()
            work()

        db.connections.close_all()
        process = get_mp_context().Process(target=live, daemon=True)
        process.start()
        return process


if __name__ == "__main__":
    _end_with_the_watchdog()
    hush_repeats()
    all_chores()  # Imports most of the product once, for all the processes.
    Cluster(int(sys.argv[1]), keeps_schedule="--schedule" in sys.argv).start()
