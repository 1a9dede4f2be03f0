"""The windows of a date: the weekly pattern, changed by that date's exceptions."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from fleet import clock
from fleet.models import Area, WeeklyWindow, WindowException
from fleet.models.window import CUT_OFF_MINUTES, DEPARTURE_MINUTES
from fleet.picking import Picking, PickingTerms

_INHERITED = ("end", "availability_cost", "departure_minutes", "cut_off_minutes")


@dataclass(frozen=True, slots=True)
class DatedWindow(clock.WindowTimes):
    date: date
    start: time
    end: time
    terms: dict[Area, PickingTerms]
    availability_cost: Decimal = Decimal(0)
    departure_minutes: int = DEPARTURE_MINUTES
    cut_off_minutes: int = CUT_OFF_MINUTES
    is_closed: bool = False

    @property
    def minutes(self) -> range:
        return clock.minutes(self.start, self.end)

    @property
    def departs_at(self) -> datetime:
        return min(self.starts_at + timedelta(minutes=self.departure_minutes), self.ends_at)

    @property
    def cut_off_at(self) -> datetime:
        return self.starts_at - timedelta(minutes=self.cut_off_minutes)

    @property
    def label(self) -> str:
        return f"{clock.day_label(self.date)} {self.hours}"

    def share_left(self, now: datetime) -> float:
        """1 before the window, 0 after it."""
        if now <= self.starts_at:
            return 1.0
        return (self.ends_at - now) / (self.ends_at - self.starts_at) if now < self.ends_at else 0.0

    def picking(self, area: Area) -> Picking:
        return self.terms[area].resolve(len(self.minutes))

    def changed_by(self, exception: WindowException) -> "DatedWindow":
        terms = {area: given.over(self.terms[area]) for area, given in exception.terms().items()}
        # Only a window that is spelled out with its end opens on a closed day.
        is_closed = exception.is_closed or (self.is_closed and exception.end is None)
        return replace(self, terms=terms, is_closed=is_closed, **_given(exception))


def closed_window(day: date, start: time, end: time) -> DatedWindow:
    return DatedWindow(day, start, end, dict.fromkeys(Area, PickingTerms()), is_closed=True)


def _given(row: WeeklyWindow | WindowException) -> dict[str, Any]:
    return {name: value for name in _INHERITED if (value := getattr(row, name)) is not None}


class Calendar:
    """Reads the pattern once, then answers for any date without a query."""

    def __init__(
        self, exceptions: Iterable[WindowException] | None = None, weekdays: Iterable[int] = range(7)
    ) -> None:
        self._weekly = list(WeeklyWindow.objects.filter(weekday__in=weekdays))
        self._exceptions: defaultdict[date, list[WindowException]] = defaultdict(list)
        for exception in WindowException.objects.all() if exceptions is None else exceptions:
            self._exceptions[exception.date].append(exception)
        self._days: dict[date, list[DatedWindow]] = {}

    @classmethod
    def between(cls, first: date, last: date) -> "Calendar":
        weekdays = [day.weekday() for day in clock.days_from(first, min(7, (last - first).days + 1))]
        return cls(WindowException.objects.filter(date__range=(first, last)), weekdays)

    def windows_on(self, day: date) -> list[DatedWindow]:
        """The open windows, in time order."""
        if day not in self._days:
            self._days[day] = self._work_out(day)
        return self._days[day]

    def window_at(self, day: date, start: time) -> DatedWindow | None:
        return next((window for window in self.windows_on(day) if window.start == start), None)

    def _work_out(self, day: date) -> list[DatedWindow]:
        windows = {
            usual.start: DatedWindow(day, usual.start, terms=usual.terms(), **_given(usual))
            for usual in self._weekly
            if usual.weekday == day.weekday()
        }
        # The whole day first, so that one window can open on a holiday.
        for exception in sorted(self._exceptions.get(day, ()), key=lambda each: each.start is not None):
            if exception.start is None:
                windows = {start: window.changed_by(exception) for start, window in windows.items()}
            elif exception.start in windows:
                windows[exception.start] = windows[exception.start].changed_by(exception)
            elif exception.end is not None:
                extra = closed_window(day, exception.start, exception.end)
                windows[exception.start] = extra.changed_by(exception)
        return [window for _, window in sorted(windows.items()) if not window.is_closed]
