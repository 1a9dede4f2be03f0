"""Windows as people write them: a start, or a start and an end, in 12 or 24 hours."""

import re
from datetime import time
from typing import NamedTuple

from fleet.clock import MINUTES_PER_DAY
from fleet.sheets.dates import Readings, on_local_clock, read_date
from fleet.sheets.findings import BadValue
from fleet.sheets.text import fold
from phrases import phrase

_LONGEST = 80
_HALF_DAY = 12 * 3600
_CLOCK = re.compile(
    r"(?P<hour>[0-9]{1,2})(?:[:.,h']?(?P<minute>[0-5][0-9])(?::(?P<second>[0-5][0-9])(?:\.0+)?)?)?"
    r" ?(?:(?P<half>[ap])\.? ?(?:m\.?)?|(?:h|hs|hrs?|horas?|hours?)\.?)?"
)
_DAY_FRACTION = re.compile(r"0[.,][0-9]+")
_LEADING_DATE = re.compile(r"([0-9]{1,4}([-/.])[0-9]{1,2}\2[0-9]{1,4})(?:t|,? )(?=[0-9])")
_EPOCHS = ("1899", "1900", "1904", "1970")  # The dates that programs put before a bare time.
_LABEL = re.compile(r"^[a-z :]*\(?(?=[0-9])|\)$")  # "De 9 a 11", "Morning (9-11)".
_PRICE = r"\+?[€$£] ?[0-9.,]+|\+?[0-9.,]+ ?[€$£]|free|gratis"
_LATE = re.compile(r"\b(?:afternoon|evening|tarde|noche)\b")
_PART_OF_DAY = r"morning|afternoon|evening|manana|tarde|noche"
_REMARK = re.compile(rf" ?\((?:{_PRICE}|{_PART_OF_DAY})\)$| de la (?:{_PART_OF_DAY})$")
_BETWEEN = re.compile(
    r" ?(?:->|--|[-/~→]) ?| (?:to|until|till|and|hasta|a|y) (?:las )?(?=[0-9])"
    r"|(?<=:[0-9]{2}) (?=[0-9]{1,2}:)"
)
_NAMED = re.compile(r"(?:12 ?|\b)(noon|midday|mediodia|midnight|medianoche)")


class Hours(NamedTuple):
    start: time
    end: time | None = None
    date: Readings | None = None  # Where the cell gives one too.


class _Clock(NamedTuple):
    seconds: int
    has_half: bool  # It says am or pm.


def read_hours(text: str) -> Hours:
    if len(text) > _LONGEST:
        raise _no_window()
    written = fold(on_local_clock(text))
    is_late, written = bool(_LATE.search(written)), _REMARK.sub("", written)
    written = _NAMED.sub(lambda name: "12am" if name[1] in ("midnight", "medianoche") else "12pm", written)
    day = None
    if dated := _LEADING_DATE.match(written):
        day = None if any(year in dated[1] for year in _EPOCHS) else read_date(dated[1])
        written = written[dated.end() :]
    ends = _BETWEEN.split(_LABEL.sub("", written))
    if len(ends) != 2:
        return Hours(_time(_in_its_half(_clock(written), is_late).seconds), None, day)
    start, end = _clock(ends[0]), _in_its_half(_clock(ends[1]), is_late)
    first, last = start.seconds, end.seconds
    if end.has_half and not start.has_half and first + _HALF_DAY < (last or 2 * _HALF_DAY):  # 1-3 pm
        first += _HALF_DAY
    if start.has_half and not end.has_half and 0 < last <= min(first, _HALF_DAY):  # 11 am-1
        last += _HALF_DAY
    return Hours(_time(first), _time(last), day)


def read_end(text: str) -> time | None:
    if not text:
        return None
    hours = read_hours(text)
    return hours.end or hours.start


def _clock(text: str) -> _Clock:
    if _DAY_FRACTION.fullmatch(text):  # A spreadsheet's time that has lost its format.
        return _Clock(round(float(text.replace(",", ".")) * MINUTES_PER_DAY * 60), has_half=False)
    if not (clock := _CLOCK.fullmatch(text)):
        raise _no_window()
    hour = int(clock["hour"])
    if clock["half"]:
        if hour > 12 and clock["half"] == "a":
            raise _no_window()
        hour = hour if hour > 12 else hour % 12 + (12 if clock["half"] == "p" else 0)
    seconds = hour * 3600 + int(clock["minute"] or 0) * 60 + int(clock["second"] or 0)
    if seconds > 2 * _HALF_DAY:
        raise _no_window()
    return _Clock(seconds, has_half=bool(clock["half"]))


def _in_its_half(clock: _Clock, is_late: bool) -> _Clock:
    """The 9 of "Evening (7-9)" is 9 pm."""
    is_meant_as_pm = is_late and not clock.has_half and 3600 <= clock.seconds < _HALF_DAY
    return _Clock(clock.seconds + _HALF_DAY, has_half=True) if is_meant_as_pm else clock


def _time(seconds: int) -> time:
    return time(seconds // 3600 % 24, seconds // 60 % 60, seconds % 60)


def _no_window() -> BadValue:
    return BadValue(phrase("Write the window like 09:00-11:00, or its start like 09:00."))
