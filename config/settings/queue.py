"""The queue, the cache, and how long Crateplan waits before it takes a process for dead."""

import os
from datetime import timedelta
from typing import Any

import psutil

from config import environment

SILENCE = timedelta(seconds=environment.whole_number("SILENCE_SECONDS", 45, least=3))
ROUND_SECONDS = min(5, SILENCE.total_seconds() / 9)
PLAN_WORKERS = environment.whole_number("PLAN_WORKERS", 2)
SOLVER_NICENESS = 10  # Pages go before a search.
SOLVER_MEMORY_MB = environment.whole_number("SOLVER_MEMORY_MB", psutil.virtual_memory().total // 2**21)

QUEUE_NAME = os.environ.get("QUEUE_NAME") or "crateplan"  # Sites that share a Redis each need their own.

# A job's row decides who works on it and when it is retried; the queue only wakes a worker.
Q_CLUSTER: dict[str, Any] = {
    "name": QUEUE_NAME,
    "workers": PLAN_WORKERS,
    "queue_limit": 1,
    "max_attempts": 1,
    "ack_failures": True,
    "catch_up": False,
    "timeout": 3 * 3600,  # Far above the longest time limit: it cannot interrupt the solver.
    "retry": 4 * 3600,
    "save_limit": -1,
    "log_level": "WARNING",
}
if REDIS_URL := environment.redis_url():
    Q_CLUSTER["redis"] = REDIS_URL
    CACHES = {
        "default": {"BACKEND": "config.cache.RedisCache", "LOCATION": REDIS_URL, "KEY_PREFIX": QUEUE_NAME}
    }
else:
    Q_CLUSTER["orm"] = "default"
