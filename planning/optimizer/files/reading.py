"""Reads JSON strictly, so that every error names its place."""

import gzip
import io
import json
import re
import zlib
from collections.abc import Container, Iterator
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Any, NoReturn, TypeGuard, TypeVar

from planning.optimizer.problem import AREAS, Area, Boxes

FORMAT = 1
MAX_FILE_BYTES = 200_000_000
MAX_NUMBER = 10_000_000
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")

Choice = TypeVar("Choice", bound=StrEnum)


class BadFile(Exception):
    """The message names the place and the cause."""


def read_json(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            return parse_json(file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise BadFile(f"cannot be read: {error.strerror}") from error


def parse_json(data: bytes) -> Any:
    """Takes UTF-8, -16 or -32, packed with gzip or not."""
    try:
        if data.startswith(b"\x1f\x8b") and len(data) <= MAX_FILE_BYTES:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            raise BadFile(f"is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB")
        return json.loads(data)
    except json.JSONDecodeError as error:
        raise BadFile(f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}") from error
    except UnicodeDecodeError as error:
        raise BadFile(f"byte {error.start}: not UTF-8 text") from error
    except (OSError, EOFError, zlib.error) as error:
        raise BadFile(f"is a damaged gzip file: {error}") from error
    except (RecursionError, ValueError) as error:
        raise BadFile("is not usable JSON: it is nested too deeply, or a number is too long") from error


class Fields:
    """A JSON object and its place in the file."""

    __slots__ = ("place", "values")

    def __init__(self, values: Any, place: str = "") -> None:
        if not isinstance(values, dict):
            raise BadFile(f"{place or 'the file'}: must be an object, not {_show(values)}")
        self.values: dict[str, Any] = values
        self.place = place

    def __contains__(self, key: str) -> bool:
        return self.values.get(key) is not None

    def refuse(self, key: str, cause: str) -> NoReturn:
        name = self.values.get("id")
        of = f" ({name[:60]})" if _is_text(name) and name and key != "id" else ""
        raise BadFile(f"{self._place_of(key)}{of}: {cause}")

    def check_format(self) -> None:
        if self._get("format") != FORMAT:
            self._expected("format", f"{FORMAT}, the format that this version of Crateplan reads")

    def child(self, key: str) -> "Fields":
        return Fields(self._get(key), self._place_of(key))

    def children(self, key: str, most: int | None = None) -> Iterator["Fields"]:
        items = self._get(key)
        if not isinstance(items, list):
            self._expected(key, "a list")
        if most is not None and len(items) > most:
            self.refuse(key, f"there are {len(items):,}; the limit is {most:,}")
        return (Fields(item, f"{self._place_of(key)}[{index}]") for index, item in enumerate(items))

    def text(self, key: str) -> str:
        value = self._get(key)
        if not _is_text(value) or not value:
            self._expected(key, "a text")
        return value

    def texts(self, key: str) -> tuple[str, ...]:
        values = self._get(key)
        if not isinstance(values, list) or not all(map(_is_text, values)):
            self._expected(key, "a list of texts")
        return tuple(values)

    def reference(self, key: str, known: Container[str], kind: str = "") -> str:
        value = self.text(key)
        if value not in known:
            self.refuse(key, f"there is no {kind or key} {_show(value)}")
        return value

    def choice(self, key: str, choices: type[Choice]) -> Choice:
        try:
            return choices(self._get(key))
        except ValueError:
            self._expected(key, "one of " + ", ".join(choices))

    def flag(self, key: str) -> bool:
        if key in self and not isinstance(self.values[key], bool):
            self._expected(key, "true or false")
        return bool(self.values.get(key))

    def areas(self, key: str) -> tuple[Area, ...]:
        names = self.texts(key) if key in self else ()
        if not set(names) <= set(AREAS):
            self.refuse(key, "may only list " + ", ".join(AREAS))
        return tuple(area for area in AREAS if area in names)

    def number(self, key: str, least: float = 0, most: float = MAX_NUMBER) -> float:
        value = self._get(key)
        if type(value) not in (int, float) or not least <= value <= most:
            self._expected(key, f"a number from {least:,} to {most:,}")
        return float(value)

    def optional_number(self, key: str) -> float | None:
        return self.number(key) if key in self else None

    def count(self, key: str, least: int = 0) -> int:
        value = self._get(key)
        if type(value) not in (int, float) or not least <= value <= MAX_NUMBER or value != int(value):
            self._expected(key, f"a whole number from {least} to {MAX_NUMBER:,}")
        return int(value)

    def boxes(self, key: str) -> Boxes:
        counts = self.child(key)
        try:
            return Boxes(*(counts.count(area) for area in AREAS))
        except BadFile as error:
            area, cause = str(error).removeprefix(f"{counts.place}.").split(": ", 1)
            self.refuse(f"{key}.{area}", cause)

    def moment(self, key: str) -> datetime:
        try:
            moment = datetime.fromisoformat(self.text(key))
        except ValueError:
            moment = None
        if moment is None or moment.tzinfo is None:
            self._expected(key, "a date and time with an offset, like 2030-03-14T09:00:00+01:00")
        return moment

    def _get(self, key: str) -> Any:
        if key not in self.values:
            self.refuse(key, "is missing")
        return self.values[key]

    def _expected(self, key: str, what: str) -> NoReturn:
        self.refuse(key, f"must be {what}, not {_show(self.values[key])}")

    def _place_of(self, key: str) -> str:
        return f"{self.place}.{key}" if self.place else key


def _is_text(value: Any) -> TypeGuard[str]:
    return isinstance(value, str) and not _UNSTORABLE.search(value)


def _show(value: Any) -> str:
    if isinstance(value, dict | list):
        return "a list" if isinstance(value, list) else "an object"
    text = json.dumps(value, ensure_ascii=not _is_text(value))
    return text if len(text) <= 60 else f"{text[:60]}…"
