"""Dates as people write them. Whether day or month comes first is settled for a whole file."""

import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from django.utils import timezone

from fleet import clock
from fleet.sheets.calendar_words import MONTHS, WEEKDAYS
from fleet.sheets.findings import BadValue
from fleet.sheets.text import fold
from phrases import phrase

_LONGEST = 80
_SERIAL = re.compile(r"([0-9]{5})(?:[.,][0-9]+)?")
_SERIAL_ZERO = date(1899, 12, 30)
_COMPACT = re.compile(r"(2[0-9]{3})([0-9]{2})([0-9]{2})")
_TIME_OF_DAY = re.compile(r"(?:(?<=[0-9])t|,? (?:at |a las )?)[0-9]{1,2}:[0-9]{2}.*")
_WITH_OFFSET = re.compile(r"2[0-9]{3}-[0-9-]{5}[T ][0-9:.]{5,15} ?(?:Z|[+-][0-9:]{2,5})")
_PARTS = re.compile(r"[0-9]+|[^\W\d_]+")
_FILLERS = {"de", "del", "of", "the", "st", "nd", "rd", "th", "o"}


class DateOrder(StrEnum):
    DAY_FIRST = "dmy"
    MONTH_FIRST = "mdy"


class Readings(NamedTuple):
    """What a text means with the day first and with the month first. At least one is a date."""

    day_first: date | None
    month_first: date | None

    def under(self, order: DateOrder) -> date | None:
        return self.day_first if order == DateOrder.DAY_FIRST else self.month_first


def shown_order(dates: Iterable[Readings]) -> DateOrder | None:
    """The order of most of the dates that read only one way."""
    lead = [each.day_first is not None for each in dates if None in each]
    if not lead:
        return None
    return DateOrder.DAY_FIRST if 2 * sum(lead) >= len(lead) else DateOrder.MONTH_FIRST


def may_be_swapped(dates: Collection[Readings]) -> bool:
    """A spreadsheet that expects the other order makes a date of 03/04, and leaves 14/03 as text."""
    converted = [day for day, other in dates if day and day == other and day.day != day.month]
    return bool(converted) and all(day.day <= 12 for day in converted) and any(None in each for each in dates)


def on_local_clock(text: str) -> str:
    """A timestamp with an offset, as the warehouse's clock shows it. Any other text stays."""
    if _WITH_OFFSET.fullmatch(text):
        with suppress(ValueError):
            moment = datetime.fromisoformat(re.sub(r" (?=[Z+-])", "", text))
            return f"{moment.astimezone(timezone.get_default_timezone()):%Y-%m-%d %H:%M:%S}"
    return text


def read_date(text: str) -> Readings:
    if not text or len(text) > _LONGEST:
        raise _no_date()
    # Midnight in any zone is how programs write a bare date.
    written = fold(text if text[11:16] == "00:00" else on_local_clock(text))
    if serial := _SERIAL.fullmatch(written):
        written = (_SERIAL_ZERO + timedelta(days=int(serial[1]))).isoformat()
    elif compact := _COMPACT.fullmatch(written):
        written = "-".join(compact.groups())
    parts = [part for part in _PARTS.findall(_TIME_OF_DAY.sub("", written)) if part not in _FILLERS]
    weekday = None
    if len(parts) == 4 and (named := [end for end in (0, -1) if parts[end] in WEEKDAYS]):
        weekday = WEEKDAYS[parts.pop(named[-1])]
    if len(parts) != 3:
        raise _no_date()
    return _checked([_date(*order) for order in _year_month_day(*parts)], weekday)


def _year_month_day(first: str, second: str, third: str) -> list[tuple[str, str, str]]:
    """With the day first, then with the month first."""
    if len(first) == 4 and first.isdecimal():
        return [(first, second, third)] * 2
    if first in MONTHS:
        return [(third, first, second)] * 2
    if second in MONTHS:
        return [(third, second, first)] * 2
    return [(third, second, first), (third, first, second)]


def _date(year: str, month: str, day: str) -> date | None:
    if not (year.isdecimal() and len(year) in (2, 4) and day.isdecimal()):
        raise _no_date()
    if not (month.isdecimal() or month in MONTHS):
        raise _no_date()
    try:
        return date(int(year) + (2000 if len(year) == 2 else 0), MONTHS.get(month) or int(month), int(day))
    except (ValueError, OverflowError):
        return None


def _checked(days: list[date | None], weekday: int | None) -> Readings:
    if not any(days):
        raise BadValue(phrase("The calendar has no such day. Check the day and the month."))
    if any(day and not clock.FIRST_DAY <= day <= clock.LAST_DAY for day in days):
        raise BadValue(phrase("The year must be from 2000 to 2999."))
    days = [day if day and weekday in (None, day.weekday()) else None for day in days]
    if not any(days):
        raise BadValue(phrase("That date falls on another day of the week. Correct one of the two."))
    return Readings(*days)


def _no_date() -> BadValue:
    return BadValue(phrase("Write the date with its year, like 2030-03-14."))
