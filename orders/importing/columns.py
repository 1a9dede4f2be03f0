"""Columns: which row names them, and which of them holds which field of an order."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from django.utils.translation import gettext as _

from fleet.errors import Refused
from fleet.models import Area
from orders.importing import limits, vocabulary
from orders.importing.findings import Findings, Place, list_some
from orders.importing.text import key

Record = tuple[int, list[str]]  # A row's number and its cells.

REQUIRED = ("reference", "date", "window", "region", "mode", *Area.values)
_LONGEST_LABEL = 80
_FIELDS = {
    name: (field, rank) for field, names in vocabulary.COLUMNS.items() for rank, name in enumerate(names)
}


@dataclass(frozen=True)
class Header:
    row: int
    labels: list[str]
    candidates: dict[str, list[int]]  # For each field, the columns that may hold it, likeliest first.

    @property
    def positions(self) -> dict[str, int]:
        return {field: found[0] for field, found in self.candidates.items()}

    @property
    def width(self) -> int:
        return _filled_width(self.labels)

    @property
    def missing(self) -> list[str]:
        given = {*self.candidates, "region"} if "postcode" in self.candidates else set(self.candidates)
        return [field for field in REQUIRED if field not in given]

    @property
    def fit(self) -> tuple[int, int]:
        return -len(self.missing), len(self.candidates)

    def label(self, field: str) -> str:
        return self.labels[self.candidates[field][0]] if field in self.candidates else field


NO_HEADER = Header(0, [], {})


def find_header(records: Iterable[Record]) -> Header:
    """The first row that names all required columns, or else the one that comes closest."""
    best = NO_HEADER
    above: list[str] = []
    for row, cells in records:
        limits.COLUMNS.check(_filled_width(cells))
        header = _header(row, _with_merged_labels(cells, above))
        if not header.missing:
            return header
        best, above = max(best, header, key=lambda each: each.fit), cells
    return best


def no_order_columns(closest: Header, sheet: str = "") -> Refused:
    needed = _("An order file names these columns: order, date, window, region, mode, dry, fresh, frozen.")
    if len(closest.candidates) < 2:
        problem = _("None of the first %(count)d rows has column names.") % {"count": limits.HEADER_ROWS}
    else:
        problem = _("Row %(row)s lacks a column for: %(missing)s. It has: %(found)s.") % {
            "row": Place(sheet, closest.row),
            "missing": ", ".join("order" if field == "reference" else field for field in closest.missing),
            "found": list_some([label for label in closest.labels if label]),
        }
    return Refused(f"{problem} {needed}")


def check_header(header: Header, sheet: str, findings: Findings) -> None:
    for field, (first, *others) in header.candidates.items():
        for other in others:
            # Whichever of two box columns were read, the other's boxes would be lost.
            if field in Area.values or _recognise(header.labels[other]) == _recognise(header.labels[first]):
                remedy = _("Columns %(first)d and %(other)d mean the same. Delete or rename one of them.")
                numbers = {"first": first + 1, "other": other + 1}
                findings.fault(Place(sheet, header.row), header.labels[other], "", remedy % numbers)
    read = set(header.positions.values())
    if unread := [label for place, label in enumerate(header.labels) if label and place not in read]:
        findings.notice(_("Columns that were not read: %(labels)s.") % {"labels": list_some(unread)})


def _filled_width(cells: Sequence[str]) -> int:
    return max((place for place, cell in enumerate(cells, 1) if cell), default=0)


def _header(row: int, labels: list[str]) -> Header:
    ranked = sorted((known, place) for place, label in enumerate(labels) if (known := _recognise(label)))
    candidates = defaultdict(list)
    for (field, _rank), place in ranked:
        candidates[field].append(place)
    in_file_order = sorted(candidates.items(), key=lambda item: item[1][0])
    return Header(row, labels, dict(in_file_order))


def _with_merged_labels(cells: Sequence[str], above: Sequence[str]) -> list[str]:
    """In a header of two rows, a name that spans both is stored in the upper one."""
    named = {known[0] for cell in cells if (known := _recognise(cell))}
    labels = [
        upper if not cell and (known := _recognise(upper)) and known[0] not in named else cell
        for cell, upper in zip_longest(cells, above, fillvalue="")
    ]
    while len(labels) > len(cells) and not labels[-1]:
        labels.pop()
    return labels if named else list(cells)


def _recognise(label: str) -> tuple[str, int] | None:
    if not label or len(label) > _LONGEST_LABEL:
        return None
    if known := _FIELDS.get(key(label)):
        return known
    known = _FIELDS.get(key(re.sub(r"\(.*\)|\[.*\]", "", label)))
    # "Date (dd/mm/yyyy)" is the date, but "Dry (kg)" is no count of boxes.
    return None if known and known[0] in Area.values else known
