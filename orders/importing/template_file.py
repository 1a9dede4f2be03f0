"""The file that a user starts from. It imports as it is."""

from collections.abc import Iterator
from datetime import date, time
from itertools import cycle, islice

from fleet import clock
from fleet.calendar import Calendar
from fleet.models import Region

_DAYS_SEARCHED = 366
_COLUMNS = ("order", "date", "window", "region", "mode", "dry", "fresh", "frozen")
_DETAILS = ("customer", "address", "phone", "notes")
_EXAMPLES = (
    ("home", 3, 1, 0, "Marta Example", "Calle Mayor 1, 2A", "600 000 001", "Second floor"),
    ("collect", 2, 0, 1, "Pablo Example", "", "600 000 002", ""),
    ("drive", 0, 2, 1, "Irene Example", "", "600 000 003", ""),
)


def template_rows() -> Iterator[list[object]]:
    regions = Region.objects.filter(is_active=True).values_list("code", flat=True)[: len(_EXAMPLES)]
    places = zip(_EXAMPLES, cycle(_next_windows()), cycle(list(regions) or ["R01"]))
    yield [*_COLUMNS, *_DETAILS]
    for number, (example, (day, start, end), region) in enumerate(places, 1):
        yield [f"EXAMPLE-{number}", day, f"{start:%H:%M}-{end:%H:%M}", region, *example]


def _next_windows() -> list[tuple[date, time, time]]:
    calendar = Calendar()
    days = clock.days_from(clock.tomorrow(), _DAYS_SEARCHED)
    windows = ((day, window.start, window.end) for day in days for window in calendar.windows_on(day))
    return list(islice(windows, len(_EXAMPLES))) or [(days[0], time(9), time(11))]
