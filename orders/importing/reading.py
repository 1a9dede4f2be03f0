"""From a file's bytes to its rows. Nothing here depends on the stored orders."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from fleet.errors import Refused
from fleet.models import Area
from fleet.sheets.dates import DateOrder
from fleet.sheets.findings import Findings
from fleet.sheets.header import Sheet, check_header
from fleet.sheets.reading import read_sheets
from orders.importing.boxes import Catalogue, Item
from orders.importing.columns import OrderLayout, columns_read, has_line_items
from orders.importing.progress import Tell, part_of, tell_nobody
from orders.models import ImportProfile
from phrases import phrase

if TYPE_CHECKING:
    from orders.importing.values import Row


@dataclass(frozen=True)
class Choices:
    """What a user has said about a file."""

    columns: Mapping[str, str] = field(default_factory=dict)
    date_order: str = ""
    profiles: Sequence[
        ImportProfile
    ] = ()  # One that has the file's very columns takes the place of those two.


@dataclass(frozen=True)
class Reading:
    sheets: list[Sheet]
    rows: list["Row"]
    findings: Findings
    unknown_products: list[Item]
    profile: ImportProfile | None
    is_unsettled: bool  # A fault may concern any row, so none can count as good.


def read_file(data: bytes, choices: Choices, tell: Tell = tell_nobody) -> Reading:
    """Raises Refused for a file whose rows cannot be told at all."""
    findings, layout = Findings(), OrderLayout(choices.columns, choices.profiles)
    sheets = read_sheets(data, layout, findings, part_of(tell, 0, 0.6))
    # Late, so that only a file with the right columns waits for pandas to load.
    from orders.importing.line_items import gather_orders
    from orders.importing.table import build_table
    from orders.importing.values import read_rows

    of_items = [has_line_items(sheet.header.candidates) for sheet in sheets]
    catalogue = Catalogue() if any(of_items) else None
    tables = [
        gather_orders(sheet, catalogue, findings, part_of(tell, 0.6, 0.8))
        if catalogue and has_items
        else build_table(sheet.name, sheet.header, sheet.records, findings)
        for sheet, has_items in zip(sheets, of_items, strict=True)
    ]
    faults_of_rows = len(findings.faults)
    for sheet in sheets:
        read = [place for places in columns_read(sheet.header).values() for place in places]
        # Whichever of two box columns were read, the other's boxes would be lost.
        check_header(sheet, layout, findings, only_once=Area.values, read=read)
    # A line item in the wrong columns may be any order's.
    is_unsettled = len(findings.faults) > faults_of_rows or (any(of_items) and bool(sheets[0].misshapen))

    profile = layout.profile_for(sheets[0].header.labels)
    date_order = choices.date_order or (profile.date_order if profile else "")
    rows = read_rows(tables, DateOrder(date_order) if date_order else None, findings, part_of(tell, 0.8, 1))
    if not rows and not findings.faults:
        raise Refused(phrase("The file has column names, but no orders under them."))
    unknown = list(catalogue.unknown.values()) if catalogue else []
    return Reading(sheets, rows, findings, unknown, profile, is_unsettled or bool(findings.date_question))
