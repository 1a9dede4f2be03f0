"""Rows to CSV and xlsx. Text stays text, in a spreadsheet and when it is read back."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from io import BytesIO, StringIO
from itertools import chain, islice, zip_longest
from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from fleet.sheets.cells import THOUSANDS_OR_DECIMALS, needs_mark

# The first row names the columns. A cell is None, a bool, a number, a date or a time; all else is text.
Rows = Iterable[Sequence[object]]

CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TITLES = re.compile(r"[\[\]:*?/\\']")
_LONGEST_TITLE = 31
_ROWS_MEASURED = 200
_WIDEST_COLUMN = 50


class Unmarked(str):
    """Text that CSV gets as it is, unless it would run: a damaged cell must read back as damaged."""


def to_csv(rows: Rows) -> bytes:
    """An apostrophe goes before text that a spreadsheet would run or take digits from."""
    text = StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to see UTF-8.


def to_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    from openpyxl import Workbook  # Late: it takes a third of a second to import.

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        _fill(book.create_sheet(_NOT_IN_TITLES.sub(" ", _text(title))[:_LONGEST_TITLE]), rows)
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def download(name: str, sheets: Mapping[str, Rows]) -> HttpResponse:
    """A name that ends in .csv gives the first sheet as CSV, and any other all of them as a workbook."""
    is_csv = name.endswith(".csv")
    response = HttpResponse(
        to_csv(next(iter(sheets.values()))) if is_csv else to_xlsx(sheets),
        content_type=CSV if is_csv else XLSX,
    )
    response["Content-Disposition"] = str(content_disposition_header(True, re.sub(r"[^\w. -]", "_", name)))
    return response


def _text(value: object) -> str:
    return _UNWRITABLE.sub("", str(value))


def _on_local_clock(moment: datetime) -> datetime:
    return (timezone.make_naive(moment) if timezone.is_aware(moment) else moment).replace(microsecond=0)


def _csv_cell(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return str(value).upper()
        case int() | float() | Decimal():
            number = format(Decimal(str(value)), "f")
            return f"{number}0" if THOUSANDS_OR_DECIMALS.fullmatch(number) else number
        case datetime():
            return _on_local_clock(value).isoformat(" ")
        case date():
            return value.isoformat()
        case time():
            return value.isoformat("seconds" if value.second else "minutes")
    text = _text(value)
    if isinstance(value, Unmarked) and not text.lstrip().startswith(("=", "+", "-", "@")):
        return text
    return f"'{text}" if needs_mark(text) else text


def _fill(sheet: Any, rows: Rows) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    rest = iter(rows)
    top = list(islice(rest, _ROWS_MEASURED))
    for number, column in enumerate(zip_longest(*top), 1):
        width = max(len(_csv_cell(value)) for value in column) + 2
        sheet.column_dimensions[get_column_letter(number)].width = min(width, _WIDEST_COLUMN)
    sheet.freeze_panes = "A2"
    for number, row in enumerate(chain(top, rest)):
        cells = [_formatted(WriteOnlyCell(sheet, _xlsx_value(value))) for value in row]
        for cell in cells if number == 0 else ():
            cell.font = Font(bold=True)
        sheet.append(cells)


def _xlsx_value(value: object) -> Any:
    if isinstance(value, datetime):
        return _on_local_clock(value)
    return value if isinstance(value, int | float | Decimal | date | time | None) else _text(value)


def _formatted(cell: Any) -> Any:
    value = cell.value
    if isinstance(value, str) and needs_mark(value):
        cell.data_type, cell.quotePrefix = "s", True  # It stays text even when it is edited.
    elif isinstance(value, time):
        cell.number_format = "hh:mm"
    elif isinstance(value, Decimal) and value.as_tuple().exponent == -2:
        cell.number_format = "0.00"
    return cell
