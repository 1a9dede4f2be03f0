"""CSV and TSV to a table.

The csv module splits the rows, because pandas' reader hides how many cells a row had, and that
count is the only sign of an address with an unquoted comma.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import takewhile

from django.utils.translation import gettext as _

from fleet.errors import Refused
from orders.importing import limits
from orders.importing.columns import NO_HEADER, REQUIRED, Header, Record, find_header, no_order_columns
from orders.importing.findings import Fault, FaultyFile, Findings, Place
from orders.importing.table import Table, build_table

_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_DATE_OR_TIME = re.compile(r"\d[-/:.]\d\d")


def read_delimited(text: str, findings: Findings) -> Table:
    if not text.strip():
        raise Refused(_("The file is empty."))
    separators = _SEPARATORS
    if declared := _SEPARATOR_LINE.match(text):  # Spreadsheets give this line no row number.
        separators, text = declared[1] + separators, text[declared.end() :]
    separator, header = _find_separator(text, separators)
    # Spreadsheets may save a million empty rows below the last one.
    filled = text.rstrip(separator + " \n")
    limits.CELLS.check(filled.count(separator))
    text = text[: text.find("\n", len(filled)) + 1 or None]

    records = []
    for record in _records(text, separator):
        if record[0] > header.row:
            records.append(record)
            limits.ROWS.check(len(records))
    kept = _well_formed(records, header, separator, findings, ends_in_mid_line=not text.endswith("\n"))
    return build_table("", header, kept, findings)


def _find_separator(text: str, separators: str) -> tuple[str, Header]:
    """The one that makes column names appear. Counting them would be misled by commas in addresses."""
    closest, refusal = NO_HEADER, None
    for separator in separators:
        try:
            header = find_header(
                takewhile(lambda top: top[0] <= limits.HEADER_ROWS, _records(text, separator))
            )
        except Refused as error:  # Perhaps only because this is not the separator.
            refusal = refusal or error
            continue
        if not header.missing:
            return separator, header
        closest = max(closest, header, key=lambda each: each.fit)
    raise refusal if refusal and len(closest.candidates) < 2 else no_order_columns(closest)


def _records(text: str, separator: str) -> Iterator[Record]:
    """The rows that are not empty."""
    ran_out = False

    def lines() -> Iterator[str]:
        nonlocal ran_out
        for line in _LINE.finditer(text):
            limits.ROW_BYTES.check(line.end() - line.start())
            yield line[0]
        ran_out = True

    row = 0
    try:
        for row, cells in enumerate(csv.reader(lines(), delimiter=separator, skipinitialspace=True), 1):
            if ran_out:  # The reader looks past the last line only from inside a quote.
                raise FaultyFile([Fault(Place("", row), "", "", _unclosed_quote())])
            if "".join(cells).strip():
                yield row, [cell.strip() for cell in _unwrapped(cells, separator)]
    except csv.Error as error:
        remedy = _("A cell is far too long. Look for a quotation mark that is never closed.")
        raise FaultyFile([Fault(Place("", row + 1), "", "", remedy)]) from error


def _unwrapped(cells: list[str], separator: str) -> list[str]:
    """A spreadsheet that expects another separator puts each row in one cell, and saves it so."""
    if len(cells) == 1 and cells[0].count(separator) >= len(REQUIRED) - 1:
        with suppress(csv.Error):
            return next(csv.reader([cells[0]], delimiter=separator, skipinitialspace=True))
    return cells


def _unclosed_quote() -> str:
    return _("A quotation mark opens a cell and does not close it. Close it or delete it.")


def _well_formed(
    records: list[Record], header: Header, separator: str, findings: Findings, *, ends_in_mid_line: bool
) -> Iterator[Record]:
    """Reports and drops the rows whose cells are not under their column names."""
    named = len(header.labels)
    lengths = Counter(len(cells) for _row, cells in records)
    # Some programs end every row with a separator, but not the header.
    usual = max(named, max(lengths, key=lambda length: (lengths[length], -length), default=0))
    needed = max(place for field, place in header.positions.items() if field in REQUIRED) + 1
    for row, cells in records:
        place = Place("", row)
        if swallowed := next((cell for cell in cells if "\n" in cell and _holds_a_row(cell, separator)), ""):
            findings.fault(place, "", swallowed, _unclosed_quote())
        elif any(cells[named:]) or (len(cells) > usual and any(cells[needed + 1 :])):
            remedy = _(
                "The row has %(count)d cells for %(named)d columns. "
                "Put quotation marks around any text with a “%(separator)s” in it."
            ) % {"count": len(cells), "named": named, "separator": separator}
            findings.fault(place, "", separator.join(filter(None, cells[named - 1 :])), remedy)
        elif (
            ends_in_mid_line
            and row == records[-1][0]
            and 2 < len(cells) < needed
            and lengths[len(cells)] == 1
        ):
            findings.fault(place, "", "", _("The file ends in the middle of this row. Export it again."))
        else:
            yield row, cells


def _holds_a_row(cell: str, separator: str) -> bool:
    return any(
        line.count(separator) >= len(REQUIRED) - 1 and _DATE_OR_TIME.search(line)
        for line in cell.split("\n")[1:]
    )
