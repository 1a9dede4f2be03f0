"""What the stages find wrong with a file, or worth a word."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _

from fleet.errors import Refused
from fleet.language import say
from phrases import counted, phrase

_LONGEST_QUOTE = 60
_MOST_LISTED = 10


def shorten(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_QUOTE else line[: _LONGEST_QUOTE - 1] + "…"


def list_some(items: Sequence[object]) -> str:
    listed = ", ".join(shorten(str(item)) for item in items[:_MOST_LISTED])
    if len(items) <= _MOST_LISTED:
        return listed
    return phrase("%(listed)s and %(count)s more", listed=listed, count=len(items) - _MOST_LISTED)


class Place(NamedTuple):
    sheet: str  # Empty where the file has only one.
    row: int  # As a spreadsheet numbers it.

    def __str__(self) -> str:
        return f"{self.row} ({self.sheet})" if self.sheet else str(self.row)


@dataclass(frozen=True, slots=True)
class Fault:
    place: Place
    column: str  # Empty for a fault of the whole row.
    value: str
    remedy: str

    def __str__(self) -> str:
        parts = [_("Row %(row)s") % {"row": self.place}]
        if self.column:
            parts.append(_("column %(column)s") % {"column": self.column})
        if self.value:
            parts.append(f"“{self.value}”")
        return f"{', '.join(parts)}: {self.remedy}"


class BadValue(Exception):
    """A cell cannot be read. The message says what to write instead."""

    def __init__(self, remedy: str) -> None:
        self.remedy = say(remedy)
        super().__init__(self.remedy)


class DateQuestion(NamedTuple):
    """A date that reads two ways, in a file that does not show which is meant."""

    text: str
    day_first: date
    month_first: date


class FaultyFile(Refused):
    def __init__(self, faults: Sequence[Fault], date_question: DateQuestion | None = None) -> None:
        message = counted(
            "Nothing was imported: the file has %(count)s fault.",
            "Nothing was imported: the file has %(count)s faults.",
            len(faults),
        )
        self.faults = sorted(faults, key=lambda fault: fault.place)
        self.date_question = date_question
        super().__init__(message, {"file": [str(fault) for fault in self.faults]})


class Findings:
    """Collects instead of stopping, so that a file is mended in one go."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.date_question: DateQuestion | None = None
        self._notices: defaultdict[str, list[Place]] = defaultdict(list)
        self._said: dict[str, str] = {}

    def fault(self, place: Place, column: str, value: str, remedy: str) -> None:
        if remedy not in self._said:
            self._said[remedy] = say(remedy)
        self.faults.append(Fault(place, shorten(column), shorten(value), self._said[remedy]))

    def notice(self, text: str, *places: Place) -> None:
        self._notices[text].extend(places)

    @property
    def notices(self) -> list[str]:
        return [say(_about_rows(places, text) if places else text) for text, places in self._notices.items()]

    def copy(self) -> "Findings":
        twin = Findings()
        twin.faults, twin.date_question = list(self.faults), self.date_question
        twin._notices.update((text, list(places)) for text, places in self._notices.items())
        return twin

    def refuse_if_faulty(self) -> None:
        if self.faults:
            raise FaultyFile(self.faults, self.date_question)


def _about_rows(places: list[Place], text: str) -> str:
    return counted(
        "Row %(rows)s: %(text)s", "Rows %(rows)s: %(text)s", len(places), rows=list_some(places), text=text
    )
