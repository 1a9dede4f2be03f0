"""Hands work to the worker cluster.

The queue only wakes a worker: a task may be lost, or arrive twice. So keep the job in a row, claim it by
conditional update, and let a chore queue it again when it has been silent for `settings.SILENCE`.
"""

import logging
from enum import StrEnum

from django.conf import settings
from django_q.tasks import async_task

log = logging.getLogger(__name__)


class Lane(StrEnum):
    """Each has workers of its own, so that a study never holds up a plan, nor a plan an import."""

    PLANS = "plans"
    IMPORTS = "imports"
    STUDIES = "studies"

    @property
    def queue(self) -> str:
        return settings.QUEUE_NAME if self == Lane.PLANS else f"{settings.QUEUE_NAME}-{self}"


def enqueue(task: str, *arguments: int | str, lane: Lane) -> None:
    """`task` is a function's dotted path. Call this after the commit."""
    try:
        async_task(task, *arguments, cluster=lane.queue)
    except Exception as error:  # Whatever the queue's trouble, the job is stored and will be queued again.
        log.error("%s%s could not be queued: %s", task, arguments, error)
