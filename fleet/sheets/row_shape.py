"""Rows of a CSV file whose cells are not under their column names."""

import re
from collections import Counter

from fleet.sheets.findings import Findings, Place
from fleet.sheets.header import Header, Layout, Record
from phrases import phrase

UNCLOSED_QUOTE = phrase("A quotation mark opens a cell and does not close it. Close it or delete it.")
_EMPTY_SURPLUS = phrase(
    "there are more cells than columns, though empty ones. Check the address and the notes."
)
_CUT_SHORT = phrase("The file ends in the middle of this row. Export it again.")
_CELLS_OF_A_ROW = 8  # A line of text with so many is more likely a row than prose.
_DATE_OR_TIME = re.compile(r"\d[-/:.]\d\d")
_QUOTED = re.compile(r'"[^"]*"')


def misshapen_rows(
    records: list[Record], header: Header, layout: Layout, text: str, separator: str, findings: Findings
) -> set[int]:
    """Reports them, and returns their numbers."""
    named = len(header.labels)
    lengths = Counter(len(cells) for _row, cells in records)
    # Some programs end every row with a separator, but not the header.
    usual = max(named, max(lengths, key=lambda length: (lengths[length], -length), default=0))
    split = _rows_with_split_text(text, separator, header) if max(lengths, default=0) > named else set()
    fewest = min(named, _CELLS_OF_A_ROW)
    faults: dict[int, tuple[str, str]] = {}
    for row, cells in records:
        if swallower := next(
            (cell for cell in cells if "\n" in cell and _holds_a_row(cell, separator, fewest)), ""
        ):
            faults[row] = swallower, UNCLOSED_QUOTE
        elif len(cells) > named and (any(cells[named:]) or row in split):
            remedy = phrase(
                "The row has %(count)s cells for %(named)s columns. "
                "Put quotation marks around text with a “%(mark)s”.",
                count=len(cells),
                named=named,
                mark=separator,
            )
            faults[row] = separator.join(filter(None, cells[named - 1 :])), remedy
        elif len(cells) > usual:
            findings.notice(_EMPTY_SURPLUS, Place("", row))
    if records and not text.endswith("\n"):
        row, cells = records[-1]
        needed = max(
            (at + 1 for field, at in header.positions.items() if field in layout.required), default=0
        )
        if 2 < len(cells) < needed and lengths[len(cells)] == 1:
            faults[row] = "", _CUT_SHORT
    for row, fault in faults.items():
        findings.fault(Place("", row), "", *fault)
    return set(faults)


def _rows_with_split_text(text: str, separator: str, header: Header) -> set[int]:
    """People put a space after a comma, and programs do not, unless they do so in the header too."""
    as_in_prose = re.compile(re.escape(separator) + r" +\w")
    lines = _QUOTED.sub("", text).split("\n")
    rows = {row for row, line in enumerate(lines, 1) if as_in_prose.search(line)}
    return set() if header.row in rows else rows


def _holds_a_row(cell: str, separator: str, fewest_cells: int) -> bool:
    return any(
        line.count(separator) >= fewest_cells - 1 and _DATE_OR_TIME.search(line)
        for line in cell.split("\n")[1:]
    )
