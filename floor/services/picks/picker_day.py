"""A picker's own part of the lists. No customers and no money."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext as _

from fleet import clock
from fleet.calendar import Calendar
from fleet.models import User
from floor.services.picks import shares
from floor.services.picks.pick_lists import PickLine, PickWindow
from floor.services.picks.roster import Roster
from floor.services.screens.changes import Entry
from floor.services.screens.pooling import ALONE, Pool
from planning.models import PlanWindow

_OVERRUN = timedelta(minutes=30)


@dataclass
class MyWindow(PickWindow):
    """`picks` are the picker's own."""

    of_colleagues: list[PickLine] = field(default_factory=list)
    is_rostered: bool = False
    is_absent: bool = False
    is_shared: bool = False  # The picker sees the whole area's list.


def my_day(picker: User, day: date, pool: Pool = ALONE) -> list[MyWindow]:
    roster = pool.read(("roster", day), lambda: Roster(day, day))
    areas = frozenset(roster.areas_of(picker))
    windows = pool.read(("picks", day, areas), lambda: shares.shared_out(day, areas, roster))
    return _mine(picker, windows, roster)


def my_week(picker: User) -> list[MyWindow]:
    """The windows of the next seven days in which they have picks, or are on the roster."""
    today = timezone.localdate()
    roster = Roster(today, last := today + timedelta(days=7))
    planned = {(w.slot, w.area): w for w in shares.foreseen(today, last, roster.areas_of(picker), roster)}
    calendar = Calendar.between(today, last)
    for window in (each for day in clock.days_from(today, 8) for each in calendar.windows_on(day)):
        area = roster.area_of(picker, window.date, window.start)
        empty = PickWindow(window.date, window.start, window.end, window.departs_at, area)
        planned.setdefault((empty.slot, area), empty)
    windows = _mine(picker, [planned[key] for key in sorted(planned)], roster)
    return [w for w in windows if not w.has_ended and (w.picks or w.is_rostered)]


def left_over(windows: list[MyWindow], shown: MyWindow | None) -> list[PickLine]:
    """The unconfirmed picks of earlier windows whose orders have not left yet."""
    if shown is None:
        return []
    lines = [line for w in windows if w.area == shown.area and w.start < shown.start for line in w.picks]
    listed = {line.order_id for line in (*shown.picks, *shown.of_colleagues)}
    return [p for p in lines if p.is_left_over and p.order_id not in listed]


def next_working_day() -> date:
    """Today, until a while after its last window: the last picks may run late."""
    since = timezone.localtime(timezone.now() - _OVERRUN)
    coming = PlanWindow.objects.filter(in_force=True, date__gte=since.date(), ends_at__gt=since)
    with_picks = coming.exclude(picked={"dry": 0, "fresh": 0, "frozen": 0})
    return with_picks.values_list("date", flat=True).first() or timezone.localdate()


def _mine(picker: User, windows: list[PickWindow], roster: Roster) -> list[MyWindow]:
    has_duties = picker.duties.exists()  # Whoever is on no roster lends a hand anywhere in their area.
    own, found = picker.pk, []
    for window in windows:
        if window.area != roster.area_of(picker, window.date, window.start):
            continue
        on_duty = roster.on_duty(window, window.area)
        mine = MyWindow(**vars(replace(window, picks=[])))
        mine.is_rostered, mine.is_absent = (
            roster.lists(picker.pk, window),
            roster.is_absent(picker.pk, window),
        )
        mine.is_shared = not (on_duty and has_duties)
        for line in window.picks:
            if mine.is_shared or any(who and who.pk == own for who in (line.holder, line.done_by)):
                mine.picks.append(line)
            elif not line.is_on_hold:
                mine.of_colleagues.append(line)
        found.append(mine)
    return found


def entries(picker: User, windows: list[MyWindow]) -> dict[str, Entry]:
    """What the list asks of the picker. Finishing a pick changes nothing in it."""
    found: dict[str, Entry] = {}
    has_it_now = _("%(name)s has it now.")
    for window in windows:
        boxes: dict[int, int] = {}
        for line in window.picks:
            boxes[line.order_id] = boxes.get(line.order_id, 0) + line.boxes
            rivals = [str(each) for each in line.also_tapped_by] if line.done_by == picker else []
            facts = (boxes[line.order_id], line.truck, line.delivery, line.is_on_hold, rivals)
            text = _when_needed(window, line, rivals)
            is_own_doing = picker in (line.taken_by, line.done_by) and not rivals
            found[_key(window, line)] = Entry(line.order_id, repr(facts), text, is_own_doing=is_own_doing)
        for line in window.of_colleagues:
            if line.holder:
                text = has_it_now % {"name": line.holder}
                found.setdefault(_key(window, line), Entry(line.order_id, "", text, is_on_the_list=False))
    return found


def _key(window: MyWindow, line: PickLine) -> str:
    return f"{window.start.hour:02}{window.start.minute:02} {line.area} {line.order_id}"


def _text(window: MyWindow, line: PickLine, rivals: list[str]) -> str:
    return f"{window.hours}. {_what(line, rivals)}"


_when_needed = lazy(_text, str)  # Few of a whole area's lines have changed.


def _what(line: PickLine, rivals: list[str]) -> str:
    if rivals:
        return _("%(name)s tapped it too. Check that it was not picked twice.") % {"name": ", ".join(rivals)}
    return _("Boxes: %(boxes)s. %(destination)s.") % {"boxes": line.boxes, "destination": line.destination}
