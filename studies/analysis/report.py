"""What a study, a comparison or the history has to say. Pages, workbooks, the API and the command show it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from fleet import clock
from fleet.templatetags.figures import euros, number, percent, signed_euros


class Unit(StrEnum):
    EUROS = "euros"
    EUROS_MORE = "euros_more"
    WHOLE_EUROS = "whole_euros"
    SHARE = "share"
    FINE_SHARE = "fine_share"
    COUNT = "count"


@dataclass(frozen=True, slots=True)
class Quantity:
    value: float
    unit: Unit

    def __str__(self) -> str:
        if self.unit is Unit.EUROS_MORE and round(self.value, 2):
            return signed_euros(self.value)
        if self.unit in (Unit.EUROS, Unit.EUROS_MORE):
            return euros(self.value)
        if self.unit is Unit.WHOLE_EUROS:
            return euros(self.value, 0)
        if self.unit is Unit.COUNT:
            return number(self.value)
        return percent(self.value, 2 if self.unit is Unit.FINE_SHARE else 0)


Cell = Quantity | date | str | None


def eur(value: float | None) -> Cell:
    return _quantity(value, Unit.EUROS)


def eur_more(value: float | None) -> Cell:
    return _quantity(value, Unit.EUROS_MORE)


def whole_eur(value: float | None) -> Cell:
    return _quantity(value, Unit.WHOLE_EUROS)


def share(value: float | None) -> Cell:
    return _quantity(value, Unit.SHARE)


def fine_share(value: float | None) -> Cell:
    return _quantity(value, Unit.FINE_SHARE)


def count(value: float | None) -> Cell:
    return _quantity(value, Unit.COUNT)


def _quantity(value: float | None, unit: Unit) -> Cell:
    return None if value is None else Quantity(round(value, 6), unit)


def ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


def as_text(cell: Cell) -> str:
    if isinstance(cell, date):
        return clock.day_label(cell)
    return "–" if cell is None else str(cell)


def as_value(cell: Cell) -> float | date | str | None:
    return cell.value if isinstance(cell, Quantity) else cell


class Style(StrEnum):
    BARS = "bars"
    STACKED = "stacked"
    LINES = "lines"


class Chart(NamedTuple):
    """Draws columns of its table, so the two cannot disagree."""

    style: Style
    columns: Sequence[int]
    remark: int | None = None  # The column whose words follow each row's name.


@dataclass(frozen=True, slots=True)
class Exhibit:
    """A table whose first column names its rows."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    chart: Chart | None = None
    note: str = ""

    def text_table(self) -> tuple[list[str], list[list[str]]]:
        """Its headings and rows for reading, without a column of remarks that has none."""
        shown = [
            index
            for index in range(len(self.headings))
            if not index or any(row[index] != "" for row in self.rows)
        ]
        return [self.headings[i] for i in shown], [[as_text(row[i]) for i in shown] for row in self.rows]

    def as_plain_text(self) -> str:
        headings, rows = self.text_table()
        first, *widths = (max(map(len, column)) for column in zip(headings, *rows, strict=True))
        lines = (
            "  ".join([name.ljust(first), *map(str.rjust, cells, widths)])
            for name, *cells in (headings, *rows)
        )
        return "\n".join([self.title, *map(str.rstrip, lines)])


@dataclass(frozen=True, slots=True)
class Report:
    sentences: Sequence[str]
    exhibits: Sequence[Exhibit]
    warnings: list[str] = field(default_factory=list)

    @property
    def answer(self) -> str:
        return " ".join(filter(None, self.sentences))
