import re

from django.utils.translation import gettext as _

from fleet.sheets.calendar_words import WEEKDAYS
from fleet.sheets.findings import BadValue
from fleet.sheets.text import fold, key, keys

_GROUPS = {
    **dict.fromkeys(
        keys("every day, daily, all, all days, todos los días, todos, cada día, diario"), range(7)
    ),
    **dict.fromkeys(keys("weekdays, laborables, días laborables, entre semana"), range(5)),
    **dict.fromkeys(keys("weekend, weekends, fin de semana, fines de semana"), range(5, 7)),
}
_BETWEEN_ITEMS = re.compile(r"[,;/+&]| (?:and|y) ")
_BETWEEN_ENDS = re.compile(r"-| (?:to|through|a|al) ")


def read_weekdays(text: str) -> list[int]:
    """One day, or several: "Mon-Fri", "sábado y domingo", "every day". Numbers start on no agreed day."""
    days: set[int] = set()
    for item in _BETWEEN_ITEMS.split(fold(text).removeprefix("from ")):
        if group := _GROUPS.get(key(item)):
            days.update(group)
            continue
        ends = [key(end) for end in _BETWEEN_ENDS.split(item)]
        if len(ends) > 2 or not all(end in WEEKDAYS for end in ends):
            raise BadValue(_("Write a weekday like Monday, or several like Mon-Fri."))
        first, last = WEEKDAYS[ends[0]], WEEKDAYS[ends[-1]]
        days.update((first + step) % 7 for step in range((last - first) % 7 + 1))
    return sorted(days)
