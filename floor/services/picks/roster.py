"""Who is on duty, and changes to that."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date, time
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import audit, clock
from fleet.errors import Refused
from fleet.models import Role, User, Weekday, WeeklyWindow, lock_planning
from floor.models import Absence, Duty
from floor.services.screens import pulse
from floor.services.windows import Window

WeeklySlot = tuple[int, time]

_SHOWN = ("username", "first_name", "last_name", "area")


def pickers() -> QuerySet[User]:
    return User.objects.filter(role=Role.PICKER, is_active=True)


class Roster:
    """Reads the roster once, then answers for any window of these days without a query."""

    def __init__(self, first: date, last: date) -> None:
        self.pickers = {picker.pk: picker for picker in pickers().only(*_SHOWN)}
        self._absences = list(Absence.objects.filter(first_day__lte=last, last_day__gte=first))
        weekdays = {day.weekday() for day in clock.days_from(first, min(7, (last - first).days + 1))}
        duties = Duty.objects.filter(weekday__in=weekdays, picker__in=pickers()).order_by("picker_id")
        self._areas: defaultdict[WeeklySlot, dict[int, str]] = defaultdict(dict)
        for weekday, start, picker, area in duties.values_list("weekday", "start", "picker", "area"):
            self._areas[weekday, start][picker] = area

    def is_absent(self, picker_id: int, window: Window) -> bool:
        minutes = clock.minutes(window.start, window.end)
        return any(
            each.picker_id == picker_id and each.covers(window.date, minutes) for each in self._absences
        )

    def lists(self, picker_id: int, window: Window) -> bool:
        return picker_id in self._areas[window.date.weekday(), window.start]

    def on_duty(self, window: Window, area: str) -> list[int]:
        areas = self._areas[window.date.weekday(), window.start]
        return [pk for pk, theirs in areas.items() if theirs == area and not self.is_absent(pk, window)]

    def area_of(self, picker: User, day: date, start: time) -> str:
        """Where the roster has them then, or else their own area."""
        return self._areas[day.weekday(), start].get(picker.pk, picker.area)

    def is_there(self, picker: User, window: Window, area: str) -> bool:
        return self.area_of(picker, window.date, window.start) == area and not self.is_absent(
            picker.pk, window
        )

    def areas_of(self, picker: User) -> set[str]:
        return {picker.area} | {
            areas[picker.pk] for areas in list(self._areas.values()) if picker.pk in areas
        }


@transaction.atomic
def set_duties(picker: User, areas: Mapping[WeeklySlot, str]) -> None:
    """Replaces the picker's whole week."""
    lock_planning()
    windows = set(WeeklyWindow.objects.values_list("weekday", "start"))
    if unknown := sorted(areas.keys() - windows):
        message = _("No weekly window starts on %(weekday)s at %(time)s.")
        names = {"weekday": Weekday(unknown[0][0]).label, "time": f"{unknown[0][1]:%H:%M}"}
        raise Refused.field("duties", message % names)
    before = {(duty.weekday, duty.start): duty.area for duty in picker.duties.all()}
    if before == areas:
        return
    picker.duties.all().delete()
    Duty.objects.bulk_create(
        Duty(picker=picker, weekday=weekday, start=start, area=area)
        for (weekday, start), area in areas.items()
    )
    audit.record(picker, "changed", {"duties": (len(before), len(areas))})
    pulse.beat(pulse.EVERYBODY)


def coming_absences() -> QuerySet[Absence]:
    return Absence.objects.filter(last_day__gte=timezone.localdate()).select_related("picker")


@transaction.atomic
def add_absence(**fields: Any) -> Absence:
    """Or finds the same one."""
    lock_planning()
    given = {name: value for name, value in fields.items() if value is not None}
    absence = Absence(**{"last_day": given["first_day"]} | given)
    try:
        absence.full_clean()
    except ValidationError as error:
        raise Refused(" ".join(error.messages)) from error
    same = {name: getattr(absence, name) for name in ("picker", "first_day", "last_day", "start", "end")}
    absence, is_new = Absence.objects.get_or_create(**same)
    if is_new:
        audit.record(absence, "added")
        pulse.beat(pulse.EVERYBODY)
    return absence


@transaction.atomic
def remove_absence(pk: int) -> None:
    lock_planning()
    if absence := Absence.objects.filter(pk=pk).first():
        audit.record(absence, "deleted")
        absence.delete()
        pulse.beat(pulse.EVERYBODY)
