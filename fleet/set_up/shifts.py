"""A truck's shifts of one weekday in one cell: "09:00-15:00, 17:00-21:00 (20/12/0)"."""

import re
from collections.abc import Iterable
from datetime import time
from typing import NamedTuple

from django.utils.translation import gettext as _

from fleet.clock import MIDNIGHT
from fleet.models import TruckShift
from fleet.set_up.columns import check_period
from fleet.sheets.cells import valid_for
from fleet.sheets.findings import BadValue
from fleet.sheets.hours import read_hours
from fleet.sheets.text import key, keys

_ALL_DAY = keys("all day, whole day, todo el día, día completo, yes, sí, x, true, verdadero, 1, 24h, 24 h")
_OFF = ["", *keys("off, day off, no, false, falso, 0, libre, descanso, closed, cerrado")]
_BETWEEN_SHIFTS = re.compile(r"[,;\n+&]| (?:and|y) ", re.IGNORECASE)
_ROOM = re.compile(r"\( ?([0-9]{1,9}|-) ?/ ?([0-9]{1,9}|-) ?/ ?([0-9]{1,9}|-) ?\)$")


class Shift(NamedTuple):
    start: time
    end: time
    dry_capacity: int | None = None
    fresh_capacity: int | None = None
    frozen_capacity: int | None = None

    @classmethod
    def of(cls, stored: TruckShift) -> "Shift":
        return cls(*(getattr(stored, name) for name in cls._fields))

    def __str__(self) -> str:
        start, end, *room = self
        hours = "all day" if start == end == MIDNIGHT else f"{start:%H:%M}-{end:%H:%M}"
        if all(boxes is None for boxes in room):
            return hours
        return f"{hours} ({'/'.join('-' if boxes is None else str(boxes) for boxes in room)})"


def write_shifts(shifts: Iterable[Shift]) -> str:
    return ", ".join(map(str, shifts))


def read_shifts(text: str) -> list[Shift]:
    if key(text) in _OFF:
        return []
    shifts = [_shift(part.strip()) for part in _BETWEEN_SHIFTS.split(text) if part.strip()]
    if len({shift.start for shift in shifts}) < len(shifts):
        raise BadValue(_("Two shifts start at the same time. Keep one."))
    return sorted(shifts)


def _shift(text: str) -> Shift:
    room = []
    if given := _ROOM.search(text):
        room = [None if n == "-" else valid_for(TruckShift, "dry_capacity", int(n)) for n in given.groups()]
        text = text[: given.start()].strip()
    if key(text) in _ALL_DAY:
        return Shift(MIDNIGHT, MIDNIGHT, *room)
    try:
        start, end, _date = read_hours(text)
    except BadValue:
        end = None
    if end is None:
        raise BadValue(_("Write a shift like 09:00-15:00, or “all day”. Leave a day off empty."))
    check_period(start, end)
    return Shift(start, end, *room)
