"""Wall-clock times in the warehouse's zone. As the end of a period, 00:00 is the midnight that follows."""

from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache

from django.utils import formats, timezone
from django.utils.translation import get_language, pgettext

MIDNIGHT = time(0)
MINUTES_PER_DAY = 24 * 60
# Far enough from the ends of Python's dates that adding days or an offset never overflows.
FIRST_DAY, LAST_DAY = date(2000, 1, 1), date(2999, 12, 31)


def minutes(start: time, end: time) -> range:
    """The minutes of the day that a period covers."""
    return range(start.hour * 60 + start.minute, end.hour * 60 + end.minute or MINUTES_PER_DAY)


def overlap(one: range, other: range) -> bool:
    return one.start < other.stop and other.start < one.stop


def contains(outer: range, inner: range) -> bool:
    return outer.start <= inner.start and inner.stop <= outer.stop


def moment(day: date, clock: time) -> datetime:
    """In UTC, because Python compares times of one zone by the wall clock, whatever DST does."""
    return datetime.combine(day, clock, timezone.get_default_timezone()).astimezone(UTC)


def end_moment(day: date, end: time) -> datetime:
    return moment(day + timedelta(days=end == MIDNIGHT), end)


def tomorrow() -> date:
    return timezone.localdate() + timedelta(days=1)


def days_from(first: date, count: int) -> list[date]:
    return [first + timedelta(days=offset) for offset in range(count)]


def last_of(first: date, count: int) -> date:
    return first + timedelta(days=count - 1)


def day_label(day: date) -> str:
    return _day_label(day, day.year != timezone.localdate().year, get_language())


@lru_cache(maxsize=2_000)  # Lists name the same few days on every row.
def _day_label(day: date, with_year: bool, _language: str | None) -> str:
    # Translators: the letters of Django's date filter.
    form = pgettext("date format", "D j M")
    return formats.date_format(day, f"{form} Y" if with_year else form)


def moment_label(value: datetime) -> str:
    local = timezone.localtime(value)
    return f"{day_label(local.date())} {local:%H:%M}"


def hours_label(start: time, end: time) -> str:
    return f"{start:%H:%M}–{end:%H:%M}"


def period_label(first: date, last: date) -> str:
    return day_label(first) if first == last else f"{day_label(first)} – {day_label(last)}"


class WindowTimes:
    """For whatever has a window's date, start and end."""

    __slots__ = ()
    date: date
    start: time
    end: time

    @property
    def hours(self) -> str:
        return hours_label(self.start, self.end)

    @property
    def starts_at(self) -> datetime:
        return moment(self.date, self.start)

    @property
    def ends_at(self) -> datetime:
        return end_moment(self.date, self.end)
