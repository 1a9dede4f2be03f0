import time

from django.conf import settings
from django.core.cache.backends.locmem import LocMemCache
from rest_framework.request import Request
from rest_framework.throttling import SimpleRateThrottle


class CallsPerUser(SimpleRateThrottle):
    """Each web server guards its own threads, so it counts for itself and needs no Redis."""

    cache = LocMemCache("API calls", {"OPTIONS": {"MAX_ENTRIES": 10_000}})
    timer = staticmethod(time.monotonic)

    def get_rate(self) -> str | None:
        return f"{settings.API_CALLS_PER_MINUTE}/minute" if settings.API_CALLS_PER_MINUTE > 0 else None

    def get_cache_key(self, request: Request, view: object) -> str | None:
        """Without a login, a call is refused before it is counted."""
        return request.user.get_username() if request.user.is_authenticated else None
