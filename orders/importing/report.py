"""What an import found, as JSON for its pages and the API. Its texts are packed phrases."""

from collections.abc import Sequence
from typing import Any

from fleet import audit
from fleet.errors import Refused
from fleet.sheets.findings import Fault, FaultyFile, shorten
from fleet.sheets.header import MissingColumns, Sheet
from orders.importing import rest
from orders.importing.changes import OUTCOMES
from orders.importing.checking import Check
from orders.importing.columns import column_names, columns_read
from orders.models import ImportFile, Order, OrderImport
from phrases import pack

Report = dict[str, Any]
Kind = ImportFile.Kind

MOST_FAULTS = 10_000  # The rows to mend have them all.
MOST_ORDERS = 2_000  # Of each outcome.
_SAMPLES = 3
_EMPTY: Report = {
    **{name: [] for name in ("columns", "missing", "notices", "faults", "unknown_products", "orders")},
    "fault_count": 0,
    "date_question": None,
}


def report_of(job: OrderImport) -> Report:
    """Empty while the import is worked on, so that no page shows what may be about to change."""
    stored = None if job.is_busy else job.files.filter(kind=Kind.REPORT).first()
    return _EMPTY | (stored.data if stored else {})


def files_of_check(check: Check) -> list[ImportFile]:
    question, changes = check.findings.date_question, check.changes
    report = {
        **_about_columns(check.reading.sheets[0]),
        **_about_faults(check.findings.faults),
        "notices": [pack(notice) for notice in check.findings.notices],
        "date_question": question and question._asdict(),
        "unknown_products": [{"sku": item.sku, "name": item.name} for item in check.reading.unknown_products],
        "orders": [
            _about_order(order, outcome, changes.differences[order.pk] if outcome == "changed" else None)
            for outcome in (() if check.reading.is_unsettled else OUTCOMES)
            for order in getattr(changes, outcome)[:MOST_ORDERS]
        ],
    }
    contents = {Kind.REPORT: report, Kind.REFERENCES: sorted(check.comparison.references)}
    if check.held_back and not check.reading.is_unsettled:
        contents[Kind.REST] = rest.rows_to_mend(check)
    return [ImportFile.holding(kind, content) for kind, content in contents.items()]


def files_of_refusal(refusal: Refused) -> list[ImportFile]:
    if isinstance(refusal, MissingColumns):
        return [ImportFile.holding(Kind.REPORT, _about_columns(refusal.closest))]
    if isinstance(refusal, FaultyFile):
        return [ImportFile.holding(Kind.REPORT, _about_faults(refusal.faults))]
    return []


def without_personal_data(report: Report) -> Report:
    return {"orders": [order | {"customer": ""} for order in report.get("orders", ())]}


def _about_columns(sheet: Sheet) -> Report:
    fields = {place: field for field, places in columns_read(sheet.header).items() for place in places}
    top = [cells for _row, cells in sheet.records[:100]]

    def samples(place: int) -> list[str]:
        filled = (shorten(cells[place]) for cells in top if place < len(cells) and cells[place])
        return list(dict.fromkeys(filled))[:_SAMPLES]

    columns = [
        {"name": name, "field": fields.get(place, ""), "samples": samples(place)}
        for place, name in enumerate(column_names(sheet.header.labels))
        if name
    ]
    return {"columns": columns, "missing": sheet.header.missing}


def listed_faults(faults: Sequence[Fault]) -> list[Report]:
    return [
        {**fault.place._asdict(), "column": fault.column, "value": fault.value, "remedy": pack(fault.remedy)}
        for fault in faults
    ]


def _about_faults(faults: Sequence[Fault]) -> Report:
    in_order = sorted(faults, key=lambda fault: fault.place)
    return {"faults": listed_faults(in_order[:MOST_FAULTS]), "fault_count": len(faults)}


def _about_order(order: Order, outcome: str, differences: audit.Changes | None) -> Report:
    return {
        "outcome": outcome,
        **{
            name: getattr(order, name) for name in ("reference", "date", "hours", "mode", "boxes", "customer")
        },
        "region": order.region.code,
        "changes": audit.entry(order, "changed", differences).changes if differences else {},
    }
