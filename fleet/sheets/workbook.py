"""An xlsx workbook to its visible sheets that have a layout's columns.

openpyxl reads the cells, because pandas' reader drops what tells 00123 from 123, and an error or a
formula without a result from an empty cell.
"""

import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from datetime import date, datetime, time, timedelta
from io import BytesIO
from itertools import count, islice, repeat
from typing import Any

import openpyxl

from fleet.errors import Refused
from fleet.sheets import archive, limits
from fleet.sheets.cells import UNCALCULATED, Exact, needs_mark
from fleet.sheets.findings import Findings, list_some
from fleet.sheets.header import Header, Layout, MissingColumns, Record, Sheet, find_header, no_header
from fleet.sheets.text import clean
from phrases import phrase

warnings.filterwarnings("ignore", module="openpyxl")  # They are about features that it would not save.

_LAST_ROW = 1_048_576
_PADDED = re.compile(r'(?:"([^"]*)")?(0{2,})')  # Number formats like 00000 and "A-"0000.
_ESCAPED_CONTROL = re.compile(r"_x00[01][0-9A-Fa-f]_")


def read_workbook(
    data: bytes, layout: Layout, findings: Findings, tell: Callable[[float], None]
) -> list[Sheet]:
    try:
        rows, may_lack_results = archive.inspect(data)
        shares = (number / (rows + 1) for number in count())
        with ExitStack() as stack:
            book = stack.enter_context(closing(_open(data, results=True)))
            formulas = stack.enter_context(closing(_open(data, results=False))) if may_lack_results else None
            sheets = [
                Sheet(name, header, _records_under(book, formulas, title, header, lambda: tell(next(shares))))
                for title, name, header in _sheets_with_columns(book, layout, findings)
            ]
    except Refused:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl raise all kinds for a damaged file.
        raise Refused(
            phrase("The workbook is damaged. Open it in a spreadsheet and save it again.")
        ) from error
    limits.ROWS.check(sum(len(sheet.records) for sheet in sheets))
    return sheets


def _open(data: bytes, *, results: bool) -> Any:
    book: Any = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=results, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some programs declare a size that hides rows.
    return book


def _sheets_with_columns(book: Any, layout: Layout, findings: Findings) -> list[tuple[str, str, Header]]:
    """Each one's title, the name that messages give it, and its header."""
    found, others = [], []
    closest = Sheet("", no_header(layout), [])
    for sheet in book.worksheets:
        name = clean(sheet.title) if len(book.worksheets) > 1 else ""
        top = list(_records(sheet, None, range(1, limits.HEADER_ROWS + 1)))
        header = find_header(top if sheet.sheet_state == "visible" else [], layout)
        if not header.missing:
            found.append((sheet.title, name, header))
            continue
        start = Sheet(name, header, [record for record in top if record[0] > header.row])
        if layout.is_nearly_met(header):
            raise MissingColumns(layout, start)
        closest = max(closest, start, key=lambda each: each.header.fit)
        if top:
            others.append(name)
    if not found:
        raise MissingColumns(layout, closest)
    if len(found) > 1:
        names = list_some([name for _title, name, _header in found])
        findings.notice(phrase("Rows were read from several sheets: %(names)s.", names=names))
    if others:
        findings.notice(
            phrase(
                "Sheets that are hidden or lack the columns were not read: %(names)s.",
                names=list_some(others),
            )
        )
    return found


def _records_under(
    book: Any, formulas: Any, title: str, header: Header, tick: Callable[[], None]
) -> list[Record]:
    width = header.width
    records = []
    for record in _records(
        book[title], formulas and formulas[title], range(header.row + 1, _LAST_ROW + 1), width
    ):
        records.append(record)
        tick()
        limits.ROWS.check(len(records))
        limits.CELLS.check(len(records) * width)
    return records


def _records(sheet: Any, formulas: Any, rows: range, width: int | None = None) -> Iterator[Record]:
    """The rows that are not empty."""

    def cells_of(source: Any) -> Iterator[Any]:
        return islice(source.iter_rows(min_row=rows.start, max_col=width), len(rows))

    typed_rows = cells_of(formulas) if formulas else repeat(())
    for row, cells, typed in zip(rows, cells_of(sheet), typed_rows, strict=False):
        texts = ["" if cell.value is None else _text(cell) for cell in cells]
        for place, cell in enumerate(typed):
            # A formula whose result is an empty text has the type "str".
            if cell.data_type == "f" and cells[place].value is None and cells[place].data_type != "str":
                texts[place] = UNCALCULATED
        if any(texts):
            yield row, texts


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        text = clean(_ESCAPED_CONTROL.sub("", value)).strip()
        return Exact(text) if needs_mark(text) and cell.style_array.quotePrefix else text
    if isinstance(value, datetime):
        return _to_the_second(value).isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, time):
        return _to_the_second(datetime.combine(date.min, value)).time().isoformat()
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if abs(value) >= 1e15 and isinstance(value, float):  # A spreadsheet keeps only 15 digits.
        return f"{value:.14E}"
    if value != int(value):
        return Exact(repr(value))
    padded = _PADDED.fullmatch(cell.number_format or "")
    return f"{padded[1] or ''}{int(value):0{len(padded[2])}}" if padded else str(int(value))


def _to_the_second(moment: datetime) -> datetime:
    """Times are stored as fractions of a day, so 11:00 may come back as 10:59:59.999."""
    return (moment + timedelta(milliseconds=500)).replace(microsecond=0)
