"""Columns: which row names them, and which of them holds which field."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from fleet.errors import Refused
from fleet.sheets import limits
from fleet.sheets.findings import Findings, Place, list_some
from fleet.sheets.text import key
from phrases import joined, phrase

Record = tuple[int, list[str]]  # A row's number and its cells.

_LONGEST_LABEL = 80
_STARTS_WITH_DIGIT = re.compile(r"\d")
_key_of_name = cache(key)  # Only for a layout's own names, which are few.


class Layout:
    """The columns of one kind of file."""

    def __init__(self, columns: Mapping[str, Sequence[str]], required: Sequence[str]) -> None:
        """`columns` gives each field's names. Of several in one file, the one listed first is read."""
        self.required = required
        self._fields = {
            _key_of_name(name): (field, rank)
            for field, names in columns.items()
            for rank, name in reversed(list(enumerate(names)))
        }
        self._titles = {field: names[0] for field, names in columns.items()}

    def recognise(self, label: str) -> tuple[str, int] | None:
        """The field that a column holds, and the rank of its name. "Radius (km)" is the radius."""
        return self.recognise_exactly(label) or self.recognise_exactly(
            re.sub(r"\(.*\)|\[.*\]", "", label[: _LONGEST_LABEL + 1])
        )

    def recognise_exactly(self, label: str) -> tuple[str, int] | None:
        return self._fields.get(key(label)) if 0 < len(label) <= _LONGEST_LABEL else None

    def recognise_all(self, labels: Sequence[str]) -> list[tuple[str, int] | None]:
        return [self.recognise(label) for label in labels]

    def candidates(self, labels: Sequence[str]) -> dict[str, list[int]]:
        ranked = sorted((known, at) for at, known in enumerate(self.recognise_all(labels)) if known)
        found = defaultdict(list)
        for (field, _rank), place in ranked:
            found[field].append(place)
        return dict(sorted(found.items(), key=lambda item: item[1][0]))

    def missing(self, found: Collection[str]) -> list[str]:
        return [field for field in self.required if field not in found]

    def is_nearly_met(self, header: "Header") -> bool:
        """Such a sheet is refused rather than passed over, so that a misspelt column loses no rows."""
        return False

    def titles(self, fields: Collection[str]) -> str:
        return ", ".join(self._titles[field] for field in fields)


@dataclass(frozen=True)
class Header:
    row: int
    labels: list[str]
    candidates: dict[str, list[int]]  # For each field, the columns that may hold it, likeliest first.
    missing: list[str]

    @property
    def positions(self) -> dict[str, int]:
        return {field: found[0] for field, found in self.candidates.items()}

    @property
    def width(self) -> int:
        return _filled_width(self.labels)

    @property
    def fit(self) -> tuple[int, int]:
        """Larger for a likelier row of column names. One known name may be an order's cell, by chance."""
        known = len(self.candidates) if len(self.candidates) > 1 else 0
        has_values = sum(bool(_STARTS_WITH_DIGIT.match(label)) for label in self.labels) > 1
        return known, 0 if has_values else sum(map(bool, self.labels))

    def label(self, field: str) -> str:
        return self.labels[self.candidates[field][0]] if field in self.candidates else field


class Sheet(NamedTuple):
    name: str  # Empty where the file has only one.
    header: Header
    records: list[Record]  # The rows under the header that are not empty.
    misshapen: Sequence[Record] = ()  # Reported as faults, and not among the records.


class MissingColumns(Refused):
    """`closest` is the likeliest row of column names and the first rows under it, for a person to map."""

    def __init__(self, layout: Layout, closest: Sheet) -> None:
        header = closest.header
        if len(header.candidates) < 2:
            problem = phrase(
                "None of the first %(count)s rows has the column names.", count=limits.HEADER_ROWS
            )
        else:
            problem = phrase(
                "Row %(row)s lacks a column for: %(missing)s. It has: %(found)s.",
                row=str(Place(closest.name, header.row)),
                missing=layout.titles(header.missing),
                found=list_some([label for label in header.labels if label]),
            )
        needed = phrase("The file needs these columns: %(names)s.", names=layout.titles(layout.required))
        super().__init__(joined([problem, needed]))
        self.closest = closest


def no_header(layout: Layout) -> Header:
    return Header(0, [], {}, layout.missing(()))


def find_header(records: Iterable[Record], layout: Layout) -> Header:
    """The first row that names all required columns, or else the one that comes closest."""
    best = no_header(layout)
    above: list[str] = []
    for row, cells in records:
        limits.COLUMNS.check(_filled_width(cells))
        labels = _with_merged_labels(cells, above, layout)
        candidates = layout.candidates(labels)
        header = Header(row, labels, candidates, layout.missing(candidates))
        if not header.missing:
            return header
        best, above = max(best, header, key=lambda each: each.fit), cells
    return best


def check_header(
    sheet: Sheet,
    layout: Layout,
    findings: Findings,
    only_once: Collection[str] = (),
    read: Collection[int] = (),
) -> None:
    """Two columns of one name are a fault, and so are two of any name for a field in `only_once`.

    `read` are the columns that are used besides each field's likeliest.
    """
    header, known = sheet.header, layout.recognise_all(sheet.header.labels)
    for field, (first, *others) in header.candidates.items():
        for other in others:
            if field in only_once or known[other] == known[first]:
                remedy = phrase(
                    "Columns %(first)s and %(other)s mean the same. Delete or rename one of them.",
                    first=first + 1,
                    other=other + 1,
                )
                findings.fault(Place(sheet.name, header.row), header.labels[other], "", remedy)
    used = {*header.positions.values(), *read}
    if unread := [label for place, label in enumerate(header.labels) if label and place not in used]:
        findings.notice(phrase("Columns that were not read: %(labels)s.", labels=list_some(unread)))


def _filled_width(cells: Sequence[str]) -> int:
    return max((place for place, cell in enumerate(cells, 1) if cell), default=0)


def _with_merged_labels(cells: Sequence[str], above: Sequence[str], layout: Layout) -> list[str]:
    """In a header of two rows, a name that spans both is stored in the upper one."""
    named = {known[0] for cell in cells if (known := layout.recognise(cell))}
    labels = [
        upper if not cell and (known := layout.recognise(upper)) and known[0] not in named else cell
        for cell, upper in zip_longest(cells, above, fillvalue="")
    ]
    while len(labels) > len(cells) and not labels[-1]:
        labels.pop()
    return labels if named else list(cells)
