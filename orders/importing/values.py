"""Values: each row's cells as dates, times, counts and texts. Nothing here asks the database."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any

from django.utils import translation
from django.utils.dates import MONTHS

from fleet.models import Area
from fleet.sheets import dates, hours
from fleet.sheets.cells import plain, read_degrees
from fleet.sheets.dates import DateOrder, Readings
from fleet.sheets.findings import BadValue, DateQuestion, Findings, Place, shorten
from fleet.sheets.text import key
from orders.importing import cells, vocabulary
from orders.importing.progress import Tell
from orders.importing.table import Table
from phrases import phrase

_READERS: dict[str, Callable[[str], Any]] = {
    "reference": cells.read_reference,
    "date": dates.read_date,
    "window": hours.read_hours,
    "end": hours.read_end,
    "region": str,
    "mode": cells.read_mode,
    **dict.fromkeys(Area.values, cells.read_count),
    **{field: partial(cells.read_text, field) for field in ("customer", "address", "notes")},
    **{field: partial(cells.read_code, field) for field in ("postcode", "phone")},
    "latitude": partial(read_degrees, 90),
    "longitude": partial(read_degrees, 180),
    "status": str,
}


@dataclass(slots=True)
class Row:
    table: Table
    number: int
    values: dict[str, Any]  # By the order's field names. A faulty cell's is missing.
    cancels: bool = False
    is_refund: bool = False  # Then it cancels only an order that can still be.

    @property
    def place(self) -> Place:
        return Place(self.table.sheet, self.number)

    @property
    def places(self) -> list[Place]:
        """An order of line items has several rows."""
        return [Place(self.table.sheet, row) for row in self.table.members.get(self.number, [self.number])]

    def report(self, findings: Findings, field: str, remedy: str) -> None:
        self.table.report(findings, self.number, field, remedy)


def read_rows(tables: list[Table], date_order: DateOrder | None, findings: Findings, tell: Tell) -> list[Row]:
    rows = [row for table in tables for row in _parsed_rows(table, tell)]
    written = [row.values["date"] for row in rows if isinstance(row.values["date"], Readings)]
    date_order = date_order or dates.shown_order(written)
    if dates.may_be_swapped(written):
        findings.notice(
            phrase(
                "The dates are written in two ways. Check that a spreadsheet has not swapped day and month."
            )
        )
    for row in rows:
        _read_status(row, findings)
        for field in [field for field, value in row.values.items() if isinstance(value, BadValue)]:
            row.report(findings, field, row.values.pop(field).remedy)
        if readings := row.values.pop("date", None):
            _settle_date(row, readings, date_order, findings)
        _settle_window(row, findings)
        if row.number in row.table.uncounted:
            row.values = {name: value for name, value in row.values.items() if name not in Area.values}
        if all(row.values.get(area) == 0 for area in Area.values):
            labels = ", ".join(dict.fromkeys(row.table.labels[area] for area in Area.values))
            findings.fault(row.place, labels, "0", phrase("An order needs at least one box."))
    return rows


def _parsed_rows(table: Table, tell: Tell) -> Iterator[Row]:
    fields = list(table.cells.columns)
    columns = []
    for done, field in enumerate(fields):
        tell(done / len(fields))
        # A column repeats few dates, windows and counts: each is read once.
        codes, texts = table.cells[field].factorize()
        values = [_parse(field, text) for text in texts.tolist()]
        columns.append([values[code] for code in codes.tolist()])
    for number, *parsed in zip(table.cells.index.tolist(), *columns, strict=True):
        yield Row(table, number, dict(zip(fields, parsed, strict=True)))


def _parse(field: str, text: Any) -> Any:
    try:
        return _READERS[field](plain(text))
    except BadValue as fault:
        return BadValue(fault.remedy)  # Without the traceback, which would keep its frames alive.


def _read_status(row: Row, findings: Findings) -> None:
    if not isinstance(status := row.values.get("status"), str):
        return
    del row.values["status"]
    row.is_refund = key(status) in vocabulary.REFUNDED
    if row.is_refund or vocabulary.cancels(status):
        # Shops blank the boxes or the window of a cancelled order.
        row.values, row.cancels = {"reference": row.values["reference"]}, True
    elif status and key(status) not in vocabulary.LIVE:
        message = phrase(
            "the status is not one that cancels, so the order counts. To cancel it, write cancelled."
        )
        findings.notice(message, row.place)


def _settle_date(row: Row, readings: Readings, order: DateOrder | None, findings: Findings) -> None:
    day_first, month_first = readings
    if order is None and day_first and month_first and day_first != month_first:
        if findings.date_question is None:  # One answer settles all such dates.
            _ask_date_order(row, day_first, month_first, findings)
    elif day := readings.under(order or DateOrder.DAY_FIRST):
        row.values["date"] = day
    elif order == DateOrder.DAY_FIRST:
        row.report(
            findings, "date", phrase("Dates are read with the day first here. Write all of them that way.")
        )
    else:
        row.report(
            findings, "date", phrase("Dates are read with the month first here. Write all of them that way.")
        )


def _ask_date_order(row: Row, day_first: date, month_first: date, findings: Findings) -> None:
    text = shorten(str(row.table.cells.at[row.number, "date"]))
    findings.date_question = DateQuestion(text, day_first, month_first)
    remedy = phrase(
        "This may be %(day_first)s or %(month_first)s. Say whether the day or the month comes first.",
        day_first=_in_words(day_first),
        month_first=_in_words(month_first),
    )
    row.report(findings, "date", remedy)


def _in_words(day: date) -> str:
    with translation.override(None):
        month = phrase(str(MONTHS[day.month]))  # Django's own catalogues have the names.
    return phrase("%(day)s %(month)s %(year)s", day=day.day, month=month, year=day.year)


def _settle_window(row: Row, findings: Findings) -> None:
    end = row.values.pop("end", None)
    if (window := row.values.pop("window", None)) is None:
        return
    if window.date and "date" in row.values and row.values["date"] not in window.date:
        row.report(
            findings, "window", phrase("This is another day than the row's date. Correct one of the two.")
        )
    elif end and window.end and end != window.end:
        row.report(findings, "end", phrase("The row's window has another end. Correct one of the two."))
    else:
        row.values["start"] = window.start
        if end := end or window.end:
            row.values["end"] = end
