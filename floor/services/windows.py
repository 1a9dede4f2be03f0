from dataclasses import dataclass
from datetime import date, datetime, time

from django.utils import timezone

from fleet import clock
from planning.services.slot import Slot


@dataclass
class Window(clock.WindowTimes):
    """What the lists of pickers and drivers have in common."""

    date: date
    start: time
    end: time
    departs_at: datetime | None  # None once no plan in force has the window.

    @property
    def slot(self) -> Slot:
        return Slot(self.date, self.start)

    @property
    def has_ended(self) -> bool:
        return self.ends_at <= timezone.now()


def time_label(moment: datetime | None) -> str:
    return f"{timezone.localtime(moment):%H:%M}" if moment else ""
