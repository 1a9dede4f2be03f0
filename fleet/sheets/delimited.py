"""CSV and TSV to a sheet.

The csv module splits the rows, because pandas' reader hides how many cells a row had, and that
count is the only sign of an address with an unquoted comma.
"""

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from fleet.errors import Refused
from fleet.language import say
from fleet.sheets import limits
from fleet.sheets.findings import Fault, FaultyFile, Findings, Place
from fleet.sheets.header import Header, Layout, MissingColumns, Record, Sheet, find_header, no_header
from fleet.sheets.row_shape import UNCLOSED_QUOTE, misshapen_rows
from phrases import phrase

_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def read_delimited(text: str, layout: Layout, findings: Findings, tell: Callable[[float], None]) -> Sheet:
    if not text.strip():
        raise Refused(phrase("The file is empty."))
    separators = _SEPARATORS
    if declared := _SEPARATOR_LINE.match(text):  # Spreadsheets give this line no row number.
        separators, text = declared[1] + separators, text[declared.end() :]
    separator, header = _find_separator(text, separators, layout)
    # Spreadsheets may save a million empty rows below the last one.
    filled = text.rstrip(separator + " \n")
    limits.CELLS.check(filled.count(separator))
    text = text[: text.find("\n", len(filled)) + 1 or None]

    records, lines = [], text.count("\n") + 1
    for record in _records(text, separator, layout):
        if record[0] > header.row:
            records.append(record)
            limits.ROWS.check(len(records))
            tell(record[0] / lines)
    misshapen = misshapen_rows(records, header, layout, text, separator, findings)
    shapely = [record for record in records if record[0] not in misshapen]
    return Sheet("", header, shapely, [record for record in records if record[0] in misshapen])


def _find_separator(text: str, separators: str, layout: Layout) -> tuple[str, Header]:
    """The one that makes column names appear. Counting them would be misled by commas in addresses."""
    closest, refusal = Sheet("", no_header(layout), []), None
    for separator in separators:
        try:
            top: list[Record] = []
            header = find_header(_kept(_records(text, separator, layout, limits.HEADER_ROWS), top), layout)
        except Refused as error:  # Perhaps only because this is not the separator.
            refusal = refusal or error
            continue
        if not header.missing:
            return separator, header
        if header.fit > closest.header.fit:
            closest = Sheet("", header, [record for record in top if record[0] > header.row])
    raise refusal if refusal and len(closest.header.candidates) < 2 else MissingColumns(layout, closest)


def _kept(records: Iterator[Record], kept: list[Record]) -> Iterator[Record]:
    for record in records:
        kept.append(record)
        yield record


def _records(text: str, separator: str, layout: Layout, last_row: int | None = None) -> Iterator[Record]:
    """The rows that are not empty."""
    ran_out = False

    def lines() -> Iterator[str]:
        nonlocal ran_out
        for line in _LINE.finditer(text):
            limits.ROW_BYTES.check(line.end() - line.start())
            yield line[0]
        ran_out = True

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    row = 0
    try:
        for row, cells in enumerate(islice(reader, last_row), 1):
            limits.ROWS.check(row - limits.EMPTY_ROWS)
            if ran_out:  # The reader looks past the last line only from inside a quote.
                raise FaultyFile([Fault(Place("", row), "", "", say(UNCLOSED_QUOTE))])
            if "".join(cells).strip():
                yield row, [cell.strip() for cell in _unwrapped(cells, separator, layout)]
    except csv.Error as error:
        remedy = phrase("A cell is far too long. Look for a quotation mark that is never closed.")
        raise FaultyFile([Fault(Place("", row + 1), "", "", say(remedy))]) from error


def _unwrapped(cells: list[str], separator: str, layout: Layout) -> list[str]:
    """A spreadsheet that expects another separator puts each row in one cell, and saves it so."""
    if len(cells) == 1 and cells[0].count(separator) >= max(len(layout.required) - 1, 1):
        with suppress(csv.Error):
            return next(csv.reader([cells[0]], delimiter=separator, skipinitialspace=True))
    return cells
