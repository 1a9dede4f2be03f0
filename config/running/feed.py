"""Where a worker gets its tasks: straight from the queue, one at a time, and only when it is free."""

import logging
import time
from typing import Any

from django.conf import settings
from django.core.signing import BadSignature
from django.db import connection
from django.utils import timezone
from django_q.brokers import get_broker
from django_q.signing import SignedPackage

from fleet.background import Lane
from planning.models import Housekeeping

log = logging.getLogger(__name__)


class Feed:
    def __init__(self, lane: Lane, timer: Any) -> None:
        self._lane, self._timer = lane, timer
        self._broker = get_broker(lane.queue)
        self._next_beat = 0.0

    def get(self) -> Any:
        while True:
            # The cluster counts this down, and replaces a worker that lets it run out.
            self._timer.value = int(settings.SILENCE.total_seconds())
            try:
                if task := self._fetch():
                    return task
                self._beat()
            except BadSignature:
                log.error("A task was signed with another key. All processes need the same SECRET_KEY.")
            except Exception as error:
                log.error("A worker waits for the database or the queue: %s", error)
                connection.close()
                time.sleep(1)

    def _fetch(self) -> Any:
        for receipt, package in self._broker.dequeue() or ():
            self._broker.acknowledge(receipt)  # At once: the job's row sees to a second try.
            return SignedPackage.loads(package)
        return None

    def _beat(self) -> None:
        """A worker that is busy with a run is heard through that run."""
        if self._lane == Lane.PLANS and time.monotonic() >= self._next_beat:
            self._next_beat = time.monotonic() + settings.ROUND_SECONDS
            Housekeeping.mark(worker_heard_at=timezone.now())
