"""Orders: what a file's rows add, change and cancel. Nothing here writes to the database."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from fleet.audit import PERSONAL_FIELDS
from fleet.errors import Refused
from fleet.models import Area, Region
from fleet.sheets.findings import Findings, Place
from fleet.sheets.text import clean
from orders import splits
from orders.importing.booker import Booker
from orders.importing.progress import Tell, part_of
from orders.models import Order, OrderStatus
from orders.services import apply_cancellation, apply_changes
from phrases import phrase

if TYPE_CHECKING:
    from orders.importing.values import Row

Differences = dict[str, tuple[Any, Any]]  # For each field, its value before and after.

OUTCOMES = ("new", "changed", "unchanged", "cancelled")
GIVEN_FIELDS = ("date", "start", "region", "mode", *Area.values, *PERSONAL_FIELDS)

_REFERENCES_A_QUERY = 5_000
_DIGITS_OF_A_SPREADSHEET = 1e-12
_NEVER_HAD = phrase("left out, as a cancelled order that Crateplan never had.")
_STAYS_CANCELLED = phrase("the order is cancelled in Crateplan and stays so. Restore it on its page.")
_STAYS_ERASED = phrase("the customer's details were erased from this order, and are not stored again.")
_REPEAT = phrase("counted once, as a repeat of an earlier row.")


@dataclass
class Changes:
    orders: list[Order] = field(default_factory=list)  # All of the four below, in the file's order.
    new: list[Order] = field(default_factory=list)
    changed: list[Order] = field(default_factory=list)
    unchanged: list[Order] = field(default_factory=list)
    cancelled: list[Order] = field(default_factory=list)
    differences: dict[int, Differences] = field(default_factory=dict)  # By id. Storing looks up any missing.


def differences(order: Order, fields: Mapping[str, Any]) -> Differences:
    pairs = ((name, getattr(order, name), fields[name]) for name in GIVEN_FIELDS if name in fields)
    return {name: (before, after) for name, before, after in pairs if before != after}


class Comparison:
    """Checks every row against the stored orders, faulty or not. `changes` has those of the good rows."""

    def __init__(self, rows: list["Row"], findings: Findings, tell: Tell, *, override_cut_off: bool) -> None:
        self._findings, self._booker = findings, Booker(findings, override_cut_off)
        self.references = {row.values["reference"] for row in rows if "reference" in row.values}
        self._stored = _stored_orders(list(self.references), part_of(tell, 0, 0.4))
        self._parts = splits.parts_by_order()
        self.has_erased_details = False
        self.changes = Changes()

        results: list[tuple[Row, str, Order]] = []
        for done, row in enumerate(_without_repeats(rows, findings)):
            tell(0.4 + 0.6 * done / len(rows))
            results.extend((row, outcome, order) for outcome, order in self._outcomes(row))
        self.held_back = _held_back(rows, findings)
        for row, outcome, order in results:
            if not self.held_back or row.place not in self.held_back:
                getattr(self.changes, outcome).append(order)
                self.changes.orders.append(order)

    def _outcomes(self, row: "Row") -> Iterator[tuple[str, Order]]:
        order, now = self._stored.get(row.values.get("reference", "")), self._booker.now
        if order is None:
            if row.cancels:
                self._findings.notice(_NEVER_HAD, row.place)
            else:
                yield "new", Order(**self._booker.fields_of(row, None), created_at=now, updated_at=now)
            return
        if order.erased_at and any(row.values.get(name) for name in PERSONAL_FIELDS):
            self._findings.notice(_STAYS_ERASED, row.place)
            self.has_erased_details = True
        elif order.erased_at and row.cancels:  # Its other cells were not read.
            self.has_erased_details |= not row.table.labels.keys().isdisjoint(PERSONAL_FIELDS)
        # A part that has a row of its own goes by that.
        parts = [part for part in self._parts.get(order.pk, ()) if part.reference not in self.references]
        try:
            if row.cancels:
                yield self._cancel(order, row), order
                yield from ((self._cancel(part, row), part) for part in parts if not part.is_cancelled)
            elif order.is_cancelled:
                self._findings.notice(_STAYS_CANCELLED, row.place)
                yield "unchanged", order
            else:
                yield from self._change_with_parts(order, parts, self._booker.fields_of(row, order))
        except Refused as refusal:
            row.report(self._findings, "reference", refusal.message)

    def _cancel(self, order: Order, row: "Row") -> str:
        if order.status == OrderStatus.DELIVERED and not row.is_refund:
            remedy = phrase("The order is delivered, so it cannot be cancelled. Delete the row.")
            row.report(self._findings, "status", remedy)
        if order.status in (OrderStatus.CANCELLED, OrderStatus.DELIVERED):
            return "unchanged"
        apply_cancellation(order, self._booker.now)
        return "cancelled"

    def _change_with_parts(
        self, order: Order, parts: list[Order], fields: dict[str, Any]
    ) -> Iterator[tuple[str, Order]]:
        if parts:
            fields = splits.without_split_boxes(order, parts, fields)
        changed = self._change(order, fields)
        yield "changed" if changed else "unchanged", order
        if changed & {"date", "start"}:
            changed |= {"date", "start", "end"}
        for part in parts:  # They follow only in what changes, because one may have been moved on purpose.
            if not part.is_cancelled and self._change(part, {name: getattr(order, name) for name in changed}):
                yield "changed", part

    def _change(self, order: Order, fields: dict[str, Any]) -> set[str]:
        given = {
            name: value
            for name, value in fields.items()
            if not _reads_as(getattr(order, name), value)
            and not (order.erased_at and name in PERSONAL_FIELDS)
        }
        if not given:
            return set()
        self.changes.differences[order.pk] = differences(order, given)
        return apply_changes(order, given, self._booker.now, cut_offs=self._booker.cut_offs)


def _stored_orders(references: list[str], tell: Tell) -> dict[str, Order]:
    orders: list[Order] = []
    for first in range(0, len(references), _REFERENCES_A_QUERY):
        tell(first / len(references))
        orders += Order.objects.filter(reference__in=references[first : first + _REFERENCES_A_QUERY])
    regions = Region.objects.in_bulk() if orders else {}  # A join would make a region for each order.
    for order in orders:
        order.region = regions[order.region_id]
    return {order.reference: order for order in orders}


def _reads_as(stored: Any, read: Any) -> bool:
    """Reading tidies line ends and spaces, which must not make an exported order a changed one."""
    if stored == read:
        return True
    if isinstance(stored, float) and isinstance(read, float):
        return abs(stored - read) < _DIGITS_OF_A_SPREADSHEET
    return isinstance(stored, str) and clean(stored).strip() == read


def _held_back(rows: list["Row"], findings: Findings) -> set[Place]:
    """The faulty rows, and all others of their orders: half an order must not be stored."""
    places = {fault.place for fault in findings.faults}
    if not places:
        return places
    faulty = [row for row in rows if not places.isdisjoint(row.places)]
    references = {row.values["reference"] for row in faulty if "reference" in row.values}
    related = [row for row in rows if row.values.get("reference") in references]
    return places.union(*(row.places for row in (*faulty, *related)))


def _without_repeats(rows: list["Row"], findings: Findings) -> Iterator["Row"]:
    firsts: dict[str, Row] = {}
    for row in rows:
        reference = row.values.get("reference")
        first = firsts.setdefault(reference, row) if reference else row
        if first is row:
            yield row
        elif _contents(first) == _contents(row):
            findings.notice(_REPEAT, row.place)
        else:
            remedy = phrase(
                "Row %(row)s has the same reference with other contents. Keep one, or rename one.",
                row=str(first.place),
            )
            row.report(findings, "reference", remedy)
            yield row  # It may have more faults.


def _contents(row: "Row") -> dict[str, Any]:
    return row.values | {"region": row.values.get("region", "").casefold()}
