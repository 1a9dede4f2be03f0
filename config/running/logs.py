import logging
import time

_QUIET_SECONDS = 60


class _OncePerMinute(logging.Filter):
    def __init__(self) -> None:
        super().__init__()
        self._said_at: dict[str, float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        now, message = time.monotonic(), record.getMessage()
        self._said_at = {text: at for text, at in self._said_at.items() if now - at < _QUIET_SECONDS}
        if message in self._said_at:
            return False
        self._said_at = self._said_at | {message: now}  # A new one: another thread may be reading.
        return True


def hush_repeats() -> None:
    """The loops that wait for a database or a queue would say so every second."""
    for name in ("django-q", "config.running.feed", "planning.services.housekeeping"):
        logging.getLogger(name).addFilter(_OncePerMinute())
