"""How the database's windows and the problem file's windows name each other."""

from datetime import date, time
from typing import NamedTuple, Protocol


class HasSlot(Protocol):
    @property
    def date(self) -> date: ...
    @property
    def start(self) -> time: ...


class Slot(NamedTuple):
    """A window by its wall-clock start. Slots sort in time order."""

    day: date
    start: time

    @classmethod
    def of(cls, row: HasSlot) -> "Slot":
        return cls(row.date, row.start)

    @classmethod
    def from_id(cls, window_id: str) -> "Slot":
        day, start = window_id.split("T")
        return cls(date.fromisoformat(day), time.fromisoformat(start))

    @property
    def id(self) -> str:
        return f"{self.day.isoformat()}T{self.start.isoformat('minutes')}"
