"""Who holds each pick: by the roster, unless a colleague took it over."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date

from fleet.models import lock_planning
from floor.models import Assignment
from floor.services.picks.division import Job, divide
from floor.services.picks.pick_lists import PickWindow, pick_windows
from floor.services.picks.roster import Roster
from floor.services.screens.side_writes import if_there_is_room
from planning.services.slot import Slot

Holders = dict[int, tuple[int | None, int | None]]  # By order: to whom it was dealt, and who took it over.


def shared_out(day: date, areas: Collection[str], roster: Roster) -> list[PickWindow]:
    """A day's picks with their holders. What is newly dealt is stored, so that it stays."""
    windows = pick_windows(day, day, areas)
    if _deal(windows, roster, day, day):
        with if_there_is_room():
            lock_planning()
            # Again: a colleague's phone may have been first.
            _store(_deal(windows, roster, day, day))
    return windows


def foreseen(first: date, last: date, areas: Collection[str], roster: Roster) -> list[PickWindow]:
    """The same for a look ahead, which stores nothing."""
    windows = pick_windows(first, last, areas)
    _deal(windows, roster, first, last)
    return windows


def _store(assignments: list[Assignment]) -> None:
    Assignment.objects.bulk_create(
        assignments,
        update_conflicts=True,
        unique_fields=["date", "start", "area", "order"],
        update_fields=["dealt_to"],
    )


def _deal(windows: Sequence[PickWindow], roster: Roster, first: date, last: date) -> list[Assignment]:
    """Sets each line's holder, and returns what differs from the stored."""
    stored: defaultdict[tuple[Slot, str], Holders] = defaultdict(dict)
    rows = Assignment.objects.filter(date__range=(first, last), area__in={each.area for each in windows})
    for day, start, area, order, dealt_to, taken_by in rows.values_list(
        "date", "start", "area", "order", "dealt_to", "taken_by"
    ):
        stored[Slot(day, start), area][order] = dealt_to, taken_by
    return [
        assignment
        for window in windows
        for assignment in _deal_window(window, roster, stored[window.slot, window.area])
    ]


def _deal_window(window: PickWindow, roster: Roster, stored: Holders) -> list[Assignment]:
    before = {order: dealt_to for order, (dealt_to, _) in stored.items()}
    jobs: dict[int, Job] = {}
    for line in window.picks:
        taker = stored.get(line.order_id, (None, None))[1]
        if (picker := roster.pickers.get(taker or 0)) and (
            line.is_done or roster.is_there(picker, window, window.area)
        ):
            line.taken_by = picker
        earlier = jobs.get(line.order_id, Job(line.order_id, 0, can_move=False))
        can_move = earlier.can_move or not (line.is_done or line.taken_by)
        if not line.is_on_hold:
            jobs[line.order_id] = Job(line.order_id, earlier.boxes + line.boxes, bool(line.truck), can_move)
    dealt = (
        {} if window.has_ended else divide(list(jobs.values()), roster.on_duty(window, window.area), before)
    )
    for line in window.picks:
        kept = before.get(line.order_id) if line.is_done else None
        line.dealt_to = roster.pickers.get(dealt.get(line.order_id) or kept or 0)
    return [
        Assignment(date=window.date, start=window.start, area=window.area, order_id=order, dealt_to_id=picker)
        for order, picker in dealt.items()
        if before.get(order) != picker
    ]
