"""One weekly window a row, with each area's picking. A row may stand for several weekdays."""

from collections.abc import Iterator
from datetime import time
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from fleet import clock
from fleet.models import Area, Weekday, WeeklyWindow
from fleet.models.window import picking_fields
from fleet.set_up.columns import check_period, fill, names, written
from fleet.set_up.kind import Kind, Tally
from fleet.set_up.weekdays import read_weekdays
from fleet.sheets.findings import BadValue, Findings
from fleet.sheets.hours import read_end, read_hours
from fleet.sheets.reading import Row

_AREA_NAMES = {
    "dry": "dry, ambient, seco, secos",
    "fresh": "fresh, chilled, fresco, frescos, refrigerado",
    "frozen": "frozen, congelado, congelados",
}
_TERM_NAMES = {
    "capacity": "capacity, capacidad, boxes, cajas, ",
    "cost": "cost, cost per box, € per box, € box, coste, coste por caja, € por caja, € caja",
    "pickers": "pickers, staff, preparadores, personal",
    "boxes_per_picker": "boxes per picker, cajas por preparador",
    "wage": "wage, hourly wage, € per hour, € hour, salario, salario por hora, € por hora, € hora",
}
_PICKING = {
    f"{area}_{term}": ", ".join(
        label
        for term_name in _TERM_NAMES[term].split(", ")
        for area_name in _AREA_NAMES[area].split(", ")
        for label in (f"{area_name} {term_name}", f"{term_name} {area_name}", f"{term_name} en {area_name}")
    )
    # What most files use comes first.
    for terms in (("capacity",), ("cost",), ("pickers", "boxes_per_picker", "wage"))
    for area in _AREA_NAMES
    for term in terms
}
_FIELDS = (*_PICKING, "departure_minutes", "cut_off_minutes", "availability_cost")
_COSTS = {"dry_cost": 1.5, "fresh_cost": 3, "frozen_cost": 2.5}


class _Listed(NamedTuple):
    window: WeeklyWindow
    row: Row
    differs: bool


class Capacities(Kind):
    model = WeeklyWindow
    title = gettext_lazy("Weekly windows and capacities")
    removal = gettext_lazy("Delete the weekly windows that the file does not list")
    required = ("weekday", "start")
    columns = names(
        weekday="weekdays, day, days, day of the week, día, días, día de la semana",
        start="window, time window, slot, hours, from, start time, franja, franja horaria, ventana, "
        "horario, inicio, hora de inicio, desde",
        end="to, until, end time, fin, hora de fin, hasta",
        **_PICKING,
        departure_minutes="trucks leave, departure, salida, minutos de salida, salida de camiones",
        cut_off_minutes="order cut-off, cut-off, cierre, cierre de pedidos, minutos de cierre",
        availability_cost="call-out cost, coste de disponibilidad, coste de apertura",
    )
    examples = tuple(
        {"weekday": days, "start": time(hour), "end": time(hour + 2)}
        | {"dry_capacity": boxes, "fresh_capacity": boxes // 2, "frozen_capacity": boxes // 3}
        | _COSTS
        for days, hour, boxes in (
            ("every day", 9, 120),
            ("every day", 11, 120),
            ("Mon-Fri", 17, 90),
            ("Mon-Fri", 19, 60),
        )
    )

    def stored_rows(self) -> Iterator[list[object]]:
        for window in WeeklyWindow.objects.all():
            yield [Weekday(window.weekday).name.title(), window.start, window.end, *written(window, _FIELDS)]

    def store(self, rows: list[Row], findings: Findings, *, replace: bool) -> Tally:
        others = {(window.weekday, window.start): window for window in WeeklyWindow.objects.all()}
        listed: dict[tuple[int, time], _Listed] = {}
        for row in rows:
            days, hours = row.read("weekday", read_weekdays), _hours(row)
            if days is None or hours is None:
                fill(WeeklyWindow(), row, _FIELDS)  # It may have more faults.
                continue
            for day, (start, end) in ((day, hours) for day in days):
                if earlier := listed.get((day, start)):
                    if earlier.row.texts != row.texts:
                        remedy = _("Row %(row)s has this window too. Keep one.")
                        row.report("start", remedy % {"row": earlier.row.place})
                    continue
                window = others.pop((day, start), None) or WeeklyWindow(weekday=day, start=start)
                listed[day, start] = _read(window, end, row)
        _check_overlaps(list(listed.values()), [] if replace else list(others.values()))
        findings.faults[:] = dict.fromkeys(findings.faults)  # A row for five days has its fault once.
        findings.refuse_if_faulty()

        tally = Tally()
        for window in others.values() if replace else ():
            window.delete()
            tally.removed += 1
        for window, _row, differs in listed.values():
            tally.count(is_new=window.pk is None, differs=differs)
            if differs:
                window.save()
        return tally


def _hours(row: Row) -> tuple[time, time] | None:
    faults = len(row.findings.faults)
    hours, end = row.read("start", read_hours), row.read("end", read_end)
    if hours is None or len(row.findings.faults) > faults:
        return None
    try:
        if len(ends := {hours.end, end} - {None}) != 1 or (end := ends.pop()) is None:
            raise BadValue(_("Give the window's start and one end, like 09:00-11:00."))
        check_period(hours.start, end)
    except BadValue as fault:
        row.report("end" if "end" in row.texts else "start", str(fault))
        return None
    return hours.start, end


def _read(window: WeeklyWindow, end: time, row: Row) -> _Listed:
    faults = len(row.findings.faults)
    differs, window.end = fill(window, row, _FIELDS) or window.end != end, end
    if differs and len(row.findings.faults) == faults:
        for area, terms in window.terms().items():
            column = next((name for name in picking_fields(area) if name in row.texts), f"{area}_capacity")
            for complaint in terms.complaints():
                row.report(column, f"{Area(area).label}: {complaint}")
        if window.departure_minutes > len(window.minutes):
            row.report("departure_minutes", _("Trucks must leave before the window ends."))
    return _Listed(window, row, differs)


def _check_overlaps(listed: list[_Listed], staying: list[WeeklyWindow]) -> None:
    latest: dict[int, _Listed] = {}
    for each in sorted(listed, key=lambda each: each.window.start):
        window, before = each.window, latest.setdefault(each.window.weekday, each)
        if before is not each and clock.overlap(before.window.minutes, window.minutes):
            each.row.report("start", _("This overlaps row %(row)s.") % {"row": before.row.place})
        latest[window.weekday] = max(before, each, key=lambda one: one.window.minutes.stop)
        for other in staying:
            if other.weekday == window.weekday and clock.overlap(other.minutes, window.minutes):
                remedy = _("This overlaps the stored window %(hours)s. To drop that one, tick the box.")
                each.row.report("start", remedy % {"hours": clock.hours_label(other.start, other.end)})
