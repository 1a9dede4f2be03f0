"""The table: the rows under a header, as text, whatever kind of file they came from."""

import dataclasses
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass

import pandas as pd

from fleet.models import Area
from fleet.sheets import limits
from fleet.sheets.findings import Findings, Place
from fleet.sheets.header import Header, Record
from fleet.sheets.reading import TOTALS
from fleet.sheets.text import key, words
from orders.importing import vocabulary
from phrases import phrase

_DIGIT = re.compile(r"\d")
LIKE_A_REFERENCE = re.compile(r"(?=\S*\d)\S+")
_COUNT = re.compile(r"[0-9]{1,9}")
_SEPARATORS = re.compile(r"[,;|\t]")


@dataclass(frozen=True)
class Table:
    sheet: str
    labels: dict[str, str]  # For each field that the file has, what it calls the column.
    cells: pd.DataFrame  # Indexed by row number, with a column for each of those fields.
    # For orders that were put together from line items, by their first rows:
    members: Mapping[int, list[int]] = dataclasses.field(default_factory=dict)
    uncounted: Collection[int] = ()  # Their boxes are not known, because an item is faulty.

    def report(self, findings: Findings, row: int, field: str, remedy: str) -> None:
        value = str(self.cells.at[row, field]) if field in self.labels else ""
        findings.fault(Place(self.sheet, row), self.labels.get(field, field), value, remedy)


def build_table(sheet: str, header: Header, records: Iterable[Record], findings: Findings) -> Table:
    """Keeps the rows that are meant as orders. A row that may be one stays, to be found faulty."""
    width = header.width
    rows = {}
    for row, cells in records:
        rows[row] = cells[:width] + [""] * (width - len(cells))
        limits.ROWS.check(len(rows))
        limits.CELLS.check(len(rows) * width)
    grid = pd.DataFrame(list(rows.values()), index=list(rows), columns=range(width), dtype=object)
    cells_read = grid[list(header.positions.values())].set_axis(list(header.positions), axis="columns")

    # An order has a time and a mode, so only the few rows that lack both are looked at.
    has_time = _where(cells_read["window"], _DIGIT.search)
    has_mode = _where(cells_read["mode"], lambda text: key(text) in vocabulary.MODES)
    sums = _sums(cells_read[has_time | has_mode])
    left_out = []
    for row in cells_read.index[~has_mode & ~has_time]:
        fields = {field: rows[row][place] for field, place in header.positions.items()}
        if not any(rows[row]):
            left_out.append(row)
        elif reason := _why_no_order(rows[row], fields, header, sums, is_first=row == header.row + 1):
            findings.notice(reason, Place(sheet, row))
            left_out.append(row)
    return Table(
        sheet, {field: header.label(field) for field in header.positions}, cells_read.drop(index=left_out)
    )


def _where(column: "pd.Series[str]", holds: Callable[[str], object]) -> "pd.Series[bool]":
    return column.isin([text for text in column.unique() if holds(text)])


def _sums(orders: pd.DataFrame) -> list[str]:
    counts = (orders[area].where(_where(orders[area], _COUNT.fullmatch), "0") for area in Area.values)
    return [str(column.astype(int).sum()) for column in counts]


def _why_no_order(
    cells: list[str], fields: dict[str, str], header: Header, sums: list[str], *, is_first: bool
) -> str | None:
    filled = [cell for cell in cells if cell]
    if all(key(fields[field]) == key(header.label(field)) for field in ("reference", "date", "mode")):
        return phrase("left out as a repeat of the column names.")
    if vocabulary.cancels(fields.get("status", "")):
        return None
    if _is_total(filled, fields, sums):
        return phrase("left out as a total.")
    if is_first and not any(_DIGIT.search(cell) for cell in filled):
        return phrase("left out as part of the header.")
    is_remark = len(filled) == 1 or (len(filled) == 2 and filled[0].endswith(":"))
    holds_a_row = len(_SEPARATORS.findall(filled[0])) >= 5 and _DIGIT.search(filled[0])
    has_boxes = any(_DIGIT.match(fields[area]) for area in Area.values)
    if is_remark and not (holds_a_row or has_boxes or LIKE_A_REFERENCE.fullmatch(fields["reference"])):
        return phrase("left out as a remark.")
    return None


def _is_total(filled: list[str], fields: dict[str, str], sums: list[str]) -> bool:
    if any(key(cell) in TOTALS for cell in filled):
        return True
    if TOTALS.intersection(words(filled[0])) and not LIKE_A_REFERENCE.fullmatch(filled[0]):
        return True
    return not fields["reference"] and [fields[area] or "0" for area in Area.values] == sums
