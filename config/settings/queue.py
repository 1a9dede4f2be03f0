import os
from typing import Any

# A run's row decides who works on it and when it is retried; the queue only wakes a worker.
Q_CLUSTER: dict[str, Any] = {
    "name": "crateplan",
    "workers": 2,
    "queue_limit": 1,
    "max_attempts": 1,
    "ack_failures": True,
    "catch_up": False,
    "timeout": 3 * 3600,  # Far above the longest time limit: it cannot interrupt the solver.
    "retry": 4 * 3600,
    "save_limit": -1,
    "log_level": "WARNING",
}
if REDIS_URL := os.environ.get("REDIS_URL"):
    Q_CLUSTER["redis"] = REDIS_URL
    CACHES = {"default": {"BACKEND": "django.core.cache.backends.redis.RedisCache", "LOCATION": REDIS_URL}}
else:
    Q_CLUSTER["orm"] = "default"
