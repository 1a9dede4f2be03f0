"""A Redis cache that the pages can do without."""

import logging
import time
from collections.abc import Callable
from typing import Any

from django.core.cache.backends import locmem, redis
from redis import RedisError

log = logging.getLogger(__name__)

_SECONDS_LEFT_ALONE = 5  # After a failure, so that not every request waits for a timeout.
_away_until: dict[str, float] = {}


def _or_in_memory(name: str) -> Callable[..., Any]:
    def method(self: "RedisCache", *arguments: Any, **options: Any) -> Any:
        if time.monotonic() >= _away_until.get(self.location, 0):
            try:
                return getattr(redis.RedisCache, name)(self, *arguments, **options)
            except RedisError as error:
                _away_until[self.location] = time.monotonic() + _SECONDS_LEFT_ALONE
                log.warning("Redis is away, so this process caches for itself: %s", error)
        return getattr(self.stand_in, name)(*arguments, **options)

    return method


class RedisCache(redis.RedisCache):
    """While Redis is away each process uses its own memory."""

    def __init__(self, server: str, params: dict[str, Any]) -> None:
        super().__init__(server, params)
        self.location = server
        self.stand_in = locmem.LocMemCache("stand-in for Redis", params)

    add = _or_in_memory("add")
    get = _or_in_memory("get")
    set = _or_in_memory("set")
    touch = _or_in_memory("touch")
    incr = _or_in_memory("incr")
    delete = _or_in_memory("delete")
    has_key = _or_in_memory("has_key")
    get_many = _or_in_memory("get_many")
    set_many = _or_in_memory("set_many")
    delete_many = _or_in_memory("delete_many")

    def clear(self) -> None:
        """Only its own keys: Django would flush the whole database, and the queue with it."""
        self.stand_in.clear()
        client = self._cache.get_client(write=True)  # type: ignore[attr-defined]
        for key in client.scan_iter(f"{self.key_prefix}:*", count=1000):
            client.delete(key)
