"""What goes on paper, and who may print it: supervisors anything, pickers and drivers their own."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, time

from fleet.models import Area, User
from floor.services.paper.labels import Label, labels_for
from floor.services.picks import picker_day, shares
from floor.services.picks.pick_lists import PickLine, PickWindow
from floor.services.picks.roster import Roster
from floor.services.trips import driver_day
from floor.services.trips.routes import line_up
from floor.services.trips.trip_lists import TripWindow, trip_windows


def pick_sheets(
    user: User, date: date, start: time | None = None, area: str = ""
) -> list[tuple[User | None, PickWindow]]:
    """One for each window and picker; None is a list that the area shares."""
    sheets: list[tuple[User | None, PickWindow]] = []
    if user.supervises:
        for window in shares.shared_out(date, Area.values, Roster(date, date)):
            held: defaultdict[User | None, list[PickLine]] = defaultdict(list)
            for line in window.picks:
                held[line.holder].append(line)
            sheets += [(holder, replace(window, picks=held[holder])) for holder in sorted(held, key=str)]
    else:
        sheets = [(None if w.is_shared else user, w) for w in picker_day.my_day(user, date) if w.picks]
    return [(who, w) for who, w in sheets if start in (None, w.start) and area in ("", w.area)]


def by_picker(sheets: list[tuple[User | None, PickWindow]]) -> list[tuple[User | None, list[PickWindow]]]:
    """A page for each picker, and one for each area's shared lists."""
    pages: defaultdict[tuple[User | None, str], list[PickWindow]] = defaultdict(list)
    for picker, window in sheets:
        pages[picker, "" if picker else window.area].append(window)
    return sorted(((picker, found) for (picker, _), found in pages.items()), key=lambda page: page[1][0].area)


def labels(user: User, date: date, start: time | None = None, area: str = "", order: str = "") -> list[Label]:
    picks = [line for _, window in pick_sheets(user, date, start, area) for line in window.picks]
    return labels_for([line for line in picks if order in ("", line.order)])


def trip_sheets(user: User, date: date, start: time | None = None, truck: str = "") -> list[TripWindow]:
    trips = trip_windows(date) if user.supervises else driver_day.my_trips(user, date)
    chosen = [t for t in trips if t.due and start in (None, t.start) and truck in ("", t.truck.code)]
    if user.supervises:
        line_up(date, chosen)
    return chosen
