"""From a file's bytes to the rows under its column names."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, TypeVar

from fleet.errors import Refused
from fleet.sheets import cells, decoding, limits
from fleet.sheets.delimited import read_delimited
from fleet.sheets.findings import BadValue, Findings, Place
from fleet.sheets.header import Header, Layout, Sheet, check_header
from fleet.sheets.text import key
from phrases import phrase

T = TypeVar("T")

TOTALS = frozenset(
    ["total", "totals", "totales", "subtotal", "subtotals", "subtotales", "sum", "suma", "sumas"]
)


@dataclass(frozen=True)
class Row:
    place: Place
    header: Header
    texts: dict[str, str]  # For each field that the file has a column for.
    findings: Findings

    def read(self, field: str, reader: Callable[[str], T]) -> T | None:
        """None where the cell is faulty, which is reported. A column that the file lacks reads as ""."""
        try:
            return reader(cells.plain(self.texts.get(field, "")))
        except BadValue as fault:
            self.report(field, fault.remedy)
            return None

    def report(self, field: str, remedy: str) -> None:
        self.findings.fault(self.place, self.header.label(field), self.texts.get(field, ""), remedy)


def read_bytes(file: IO[bytes]) -> bytes:
    data = file.read(limits.BYTES.most + 1)
    limits.BYTES.check(len(data))
    return data


def read_sheets(
    data: bytes, layout: Layout, findings: Findings, tell: Callable[[float], None] = lambda share: None
) -> list[Sheet]:
    """Every visible sheet that has the layout's columns. Raises Refused where there is none.

    `tell` hears, after each row, the share that is read. It may raise Refused to stop.
    """
    if decoding.is_zip(data):
        from fleet.sheets.workbook import read_workbook  # Late: openpyxl takes a third of a second.

        return read_workbook(data, layout, findings, tell)
    return [read_delimited(decoding.decode(data, findings), layout, findings, tell)]


def read_rows(file: IO[bytes], layout: Layout, findings: Findings) -> list[Row]:
    """Without empty rows, totals and repeats of the column names."""
    rows = []
    for sheet in read_sheets(read_bytes(file), layout, findings):
        check_header(sheet, layout, findings)
        header, positions = sheet.header, sheet.header.positions
        for number, texts in sheet.records:
            given = {field: texts[at] if at < len(texts) else "" for field, at in positions.items()}
            place = Place(sheet.name, number)
            if all(key(text) == key(header.label(field)) for field, text in given.items()):
                findings.notice(phrase("left out as a repeat of the column names."), place)
            elif key(next(filter(None, texts), "")) in TOTALS and _lacks_something(given, layout):
                findings.notice(phrase("left out as a total."), place)
            elif any(given.values()):
                rows.append(Row(place, header, given, findings))
    if not rows and not findings.faults:
        raise Refused(phrase("The file has column names, but no rows under them."))
    return rows


def _lacks_something(texts: dict[str, str], layout: Layout) -> bool:
    """A row that is complete may be a product or a region that is called Total."""
    return bool(layout.missing([field for field, text in texts.items() if text]))
