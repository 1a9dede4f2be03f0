"""The supervisor's view of one day on the floor."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from fleet.models import Area
from floor.services.picks.pick_lists import pick_windows
from floor.services.trips.trip_lists import StopLine, TripWindow, trip_windows
from floor.services.windows import Window, time_label
from planning.models import PlanWindow, StopState

WARNING = timedelta(minutes=20)  # Before a departure or a window's end.
MINUTES_PER_HOME = 6  # Only for the warning: a trip is priced by distance, not by time.


class TripState(models.TextChoices):
    WAITING = "waiting", _("Waiting")
    LOADING = "loading", _("Loading")
    READY = "ready", _("Loaded")
    OUT = "out", _("Out")
    BACK = "back", _("Back")


@dataclass
class AreaProgress:
    area: Area
    capacity: int = 0
    due: int = 0
    picked: int = 0
    presumed: int = 0  # Of the picked: nobody reported them, and their time passed.


@dataclass
class TripProgress:
    trip: TripWindow

    @property
    def state(self) -> TripState:
        trip = self.trip
        if trip.has_left:
            return TripState.BACK if trip.back_at else TripState.OUT
        if not trip.boxes_loaded:
            return TripState.WAITING
        return TripState.READY if trip.is_loaded else TripState.LOADING


@dataclass
class BoardWindow(Window):
    areas: list[AreaProgress] = field(default_factory=lambda: [AreaProgress(area) for area in Area])
    trips: list[TripProgress] = field(default_factory=list)

    @property
    def is_running(self) -> bool:
        return self.starts_at <= timezone.now() < self.ends_at

    @property
    def failed(self) -> list[StopLine]:
        return [stop for each in self.trips for stop in each.trip.stops if stop.state == StopState.FAILED]

    @property
    def warnings(self) -> list[str]:
        """What is about to be late, or is."""
        now = timezone.now()
        of_trips = [text for each in self.trips if (text := _trip_warning(each.trip, now))]
        return [*self._area_warnings(now), *of_trips]

    def _area_warnings(self, now: datetime) -> Iterator[str]:
        """Pickers are behind when the rest cannot be done at their pace, with a little slack."""
        if self.is_running:
            slack = WARNING / 2 if self.ends_at - now > WARNING else timedelta(0)
            share_left = (self.ends_at - now + slack) / (self.ends_at - self.starts_at)
            for each in self.areas:
                if (left := each.due - each.picked) > max(each.capacity, each.due) * share_left:
                    yield ngettext(
                        "%(area)s picking is behind: %(count)s box to go by %(time)s.",
                        "%(area)s picking is behind: %(count)s boxes to go by %(time)s.",
                        left,
                    ) % {"area": each.area.label, "count": left, "time": time_label(self.ends_at)}


def _trip_warning(trip: TripWindow, now: datetime) -> str:
    names = {"truck": trip.truck, "leaves": time_label(trip.departs_at), "end": time_label(trip.ends_at)}
    if not trip.has_left:
        waiting = [stop for stop in trip.due if not stop.is_loaded]
        if not (waiting and trip.departs_at and trip.departs_at - WARNING <= now):
            return ""
        text = gettext(
            "%(truck)s leaves at %(leaves)s. Orders to load: %(count)s, still to pick: %(unpicked)s."
        )
        return text % (names | {"count": len(waiting), "unpicked": sum(not s.is_picked for s in waiting)})
    if not (left := trip.stops_left):
        return ""
    if trip.has_ended or trip.back_at:
        text = ngettext(
            "%(truck)s has %(count)s order unreported, due by %(end)s.",
            "%(truck)s has %(count)s orders unreported, due by %(end)s.",
            left,
        )
    elif trip.ends_at - now < timedelta(minutes=MINUTES_PER_HOME) * max(
        1, sum(s.is_open for s in trip.homes)
    ):
        text = ngettext(
            "%(truck)s has %(count)s order to deliver by %(end)s.",
            "%(truck)s has %(count)s orders to deliver by %(end)s.",
            left,
        )
    else:
        return ""
    return text % (names | {"count": left})


def board(day: date) -> list[BoardWindow]:
    picks, trips = pick_windows(day, day, Area.values), trip_windows(day)
    windows = {}
    for planned in PlanWindow.objects.filter(in_force=True, date=day):
        windows[planned.start] = window = BoardWindow(day, planned.start, planned.end, planned.departs_at)
        for progress in window.areas:
            progress.capacity = planned.capacity[progress.area]

    def window_of(each: Window) -> BoardWindow:
        return windows.setdefault(each.start, BoardWindow(day, each.start, each.end, each.departs_at))

    for picked in picks:
        progress = window_of(picked).areas[Area.values.index(picked.area)]
        progress.due, progress.picked = picked.boxes_due, picked.boxes_picked
        progress.presumed = sum(line.boxes for line in picked.picks if line.is_done and not line.done_by)
    for trip in trips:
        if trip.due:
            window_of(trip).trips.append(TripProgress(trip))
    return [window for _start, window in sorted(windows.items())]
