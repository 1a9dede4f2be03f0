"""Log lines that hold no customer's data, and that nobody's text can forge.

An exception's message may quote whatever it choked on, so most are logged by type and traceback alone.
"""

import copy
import logging
import re
import traceback
from collections.abc import Iterator
from typing import Any

from django import db
from django.core.exceptions import DisallowedHost, ImproperlyConfigured
from django.template import TemplateDoesNotExist, TemplateSyntaxError

# These speak of the machine or of the code. A database quotes rows only from its second line on.
_HARMLESS = (
    *(db.OperationalError, db.InterfaceError, db.IntegrityError, OSError, MemoryError),
    *(
        ImportError,
        NameError,
        ImproperlyConfigured,
        DisallowedHost,
        TemplateDoesNotExist,
        TemplateSyntaxError,
    ),
)
_HARMLESS_IN_REDIS = ("ConnectionError", "TimeoutError")
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_RESET_LINK = re.compile(r"(?<=/password/reset/)\S+")  # One that met an error still works.
# django-q2 logs a failed task with its exception as ready-made text: "Failed … - message : Traceback …".
_TRACEBACK = "Traceback (most recent call last):"
_FRAME = re.compile(r'^  File "[^"\n]+", line \d+, in \S+$', re.MULTILINE)


class DiscreetFormatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("{asctime} {levelname} {name}: {message}", style="{")

    def format(self, record: logging.LogRecord) -> str:
        record = copy.copy(record)  # Other handlers get the original.
        record.msg = _discreet(record.msg)
        if isinstance(record.args, tuple):
            record.args = tuple(map(_discreet, record.args))
        message, frames = _RESET_LINK.sub("…", record.getMessage()), []
        if record.name == "django-q" and _TRACEBACK in message:
            message, frames = message.partition(" - ")[0], _FRAME.findall(message)
        record.msg, record.args, record.exc_text = "\n".join([_one_line(message), *frames]), None, None
        return super().format(record)

    def formatException(self, ei: Any) -> str:  # noqa: N802
        parts = (
            f"{_TRACEBACK}\n{''.join(traceback.format_tb(error.__traceback__))}{_summary(error)}"
            for error in reversed(list(_with_causes(ei[1])))
        )
        return "\nThat led to:\n".join(parts)


def _with_causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)


def _discreet(value: object) -> object:
    return _summary(value) if isinstance(value, BaseException) else value


def _summary(error: BaseException) -> str:
    kind = type(error)
    is_redis_away = kind.__module__ == "redis.exceptions" and kind.__name__ in _HARMLESS_IN_REDIS
    if isinstance(error, OSError) and error.strerror:  # Without the name of the file.
        text = error.strerror
    elif isinstance(error, _HARMLESS) or is_redis_away:
        text = str(error).partition("\n")[0]
    else:
        return f"{kind.__name__} (its message may hold personal data, and is left out)"
    return f"{kind.__name__}: {_one_line(text)}"


def _one_line(text: str) -> str:
    return _CONTROL_CHARACTER.sub(lambda found: found[0].encode("unicode_escape").decode(), text)
