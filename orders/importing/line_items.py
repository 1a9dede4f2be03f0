"""A shop's export, which has a row for each line item, to a table with a row for each order."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import pandas as pd

from fleet.models import Area
from fleet.sheets.findings import Findings, Place
from fleet.sheets.header import Sheet
from fleet.sheets.reading import TOTALS
from fleet.sheets.text import key, words
from orders.importing import shop_vocabulary, vocabulary
from orders.importing.boxes import BadItem, Catalogue, Item, unpack_items, whole_boxes
from orders.importing.columns import FIELDS, TIMES, columns_read
from orders.importing.numbered_items import ITEM_FIELDS, item_columns
from orders.importing.progress import Tell
from orders.importing.table import LIKE_A_REFERENCE, Table
from orders.models import Mode
from phrases import phrase

_OF_THE_ITEM = (*ITEM_FIELDS, "items")
_DIGIT = re.compile(r"\d")


class _Line(NamedTuple):
    row: int
    cells: list[str]


def gather_orders(sheet: Sheet, catalogue: Catalogue, findings: Findings, tell: Tell) -> Table:
    return _Gatherer(sheet, catalogue, findings).table(tell)


class _Gatherer:
    def __init__(self, sheet: Sheet, catalogue: Catalogue, findings: Findings) -> None:
        self._sheet, self._catalogue, self._findings = sheet, catalogue, findings
        self._header, self._columns = sheet.header, columns_read(sheet.header)
        self._item_columns = item_columns(sheet.header.labels, sheet.header.candidates)

    def table(self, tell: Tell) -> Table:
        labels, orders = self._labels(), self._lines_by_order()
        rows, members, uncounted = {}, {}, set()
        for done, lines in enumerate(orders):
            tell(done / len(orders))
            first, fields = lines[0].row, self._order_fields(lines)
            status = fields.get("status", "")
            if not (vocabulary.cancels(status) or key(status) in vocabulary.REFUNDED):
                if (boxes := self._boxes(lines)) is None:
                    uncounted.add(first)
                fields |= {area: str(count) for area, count in (boxes or {}).items()}
            rows[first] = [fields.get(field, "") for field in labels]
            members[first] = [line.row for line in lines]
        cells = pd.DataFrame(list(rows.values()), index=list(rows), columns=list(labels), dtype=object)
        return Table(self._sheet.name, labels, cells, members, uncounted)

    def _labels(self) -> dict[str, str]:
        """The fields that the orders get, and the column to blame for each."""
        sources = {
            **dict.fromkeys(shop_vocabulary.IN_ATTRIBUTES, "attributes"),
            "customer": "first_name" if "first_name" in self._columns else "last_name",
            "status": "cancelled_at",
            **dict.fromkeys(Area.values, "quantity" if "quantity" in self._columns else "items"),
        }
        chosen = {field: field if field in self._columns else sources.get(field, "") for field in FIELDS}
        return {field: self._header.label(used) for field, used in chosen.items() if used in self._columns}

    def _cell(self, line: _Line, field: str) -> str:
        return line.cells[self._columns[field][0]] if field in self._columns else ""

    def _lines(self) -> Iterator[tuple[str, _Line]]:
        """With their orders' references. Some exports give that only in an order's first row."""
        width, reference = len(self._header.labels), ""
        for row, cells in self._sheet.records:
            line = _Line(row, cells + [""] * (width - len(cells)))
            if reason := self._why_no_item(line):
                self._findings.notice(reason, Place(self._sheet.name, row))
            else:
                reference = self._cell(line, "reference") or reference
                yield reference, line

    def _why_no_item(self, line: _Line) -> str | None:
        reference = self._cell(line, "reference")
        if reference == self._header.label("reference"):
            return phrase("left out as a repeat of the column names.")
        if LIKE_A_REFERENCE.fullmatch(reference):
            return None
        filled = [cell for cell in line.cells if cell]
        if (
            TOTALS.intersection(words(filled[0])[:1])
            and len(words(filled[0])) <= 2
            and not self._names_a_product(line, but=filled[0])
        ):
            return phrase("left out as a total.")
        if line.row == self._header.row + 1 and not any(_DIGIT.search(cell) for cell in filled):
            return phrase("left out as part of the header.")
        if len(filled) <= 2 and not any(self._cell(line, field) for field in _OF_THE_ITEM):
            return phrase("left out as a remark.")
        return None

    def _names_a_product(self, line: _Line, but: str) -> bool:
        cells = [self._cell(line, field) for field in ("sku", "product", "items")]
        return any(cell and not (cell == but and key(cell) in TOTALS) for cell in cells)

    def _lines_by_order(self) -> list[list[_Line]]:
        orders: dict[str, list[_Line]] = defaultdict(list)
        for reference, run in groupby(self._lines(), key=lambda pair: pair[0]):
            lines = [line for _reference, line in run]
            # Two exports that overlap, one pasted under the other.
            if reference in orders and [each.cells for each in orders[reference]] == [
                each.cells for each in lines
            ]:
                places = [Place(self._sheet.name, line.row) for line in lines]
                self._findings.notice(phrase("counted once, as a repeat of an earlier row."), *places)
            else:
                orders[reference].extend(lines)
        return list(orders.values())

    def _order_fields(self, lines: list[_Line]) -> dict[str, str]:
        found = {
            field: self._first_filled(lines, field) for field in self._columns if field not in _OF_THE_ITEM
        }
        fields = {field: text for field, (text, _is_payers) in found.items()}
        attributes = shop_vocabulary.read_attributes(fields.get("attributes", ""), fields.get("mode", ""))
        mode = shop_vocabulary.mode_of(attributes.pop("mode", "") or fields.get("mode", ""))
        if vocabulary.MODES.get(key(mode)) in (Mode.COLLECT, Mode.DRIVE):
            fields |= self._pickup_times(lines)
        for field, text in attributes.items():
            # A bare "Date" may be the purchase's.
            if not fields.get(field) or key(self._header.label(field)) in ("date", "fecha"):
                fields[field] = text
        fields["mode"] = mode
        fields["customer"] = fields.get("customer") or _of_one_party(found, "first_name", "last_name", " ")
        fields["address"] = _of_one_party(found, "address", "address2", ", ")
        if fields.get("cancelled_at"):
            fields["status"] = "cancelled"
        elif key(fields.get("status", "")) in shop_vocabulary.NEVER_PLACED:
            fields["status"] = "void"
        elif found.get("postcode", ("", False))[1] and not fields.get("region"):
            message = phrase("the region comes from the billing postcode, as there is no other. Check it.")
            self._findings.notice(message, Place(self._sheet.name, lines[0].row))
        return fields

    def _pickup_times(self, lines: list[_Line]) -> dict[str, str]:
        return {
            field: line.cells[place]
            for field in TIMES
            for place in reversed(self._columns.get(field, []))
            if shop_vocabulary.is_of_pickup(self._header.labels[place])
            for line in reversed(lines)
            if line.cells[place]
        }

    def _first_filled(self, lines: list[_Line], field: str) -> tuple[str, bool]:
        """Also whether it is a billing column's. An order's rows may repeat a value, but not differ in it."""
        for place in self._columns[field]:
            if filled := [line for line in lines if line.cells[place]]:
                first, label = filled[0], self._header.labels[place]
                for line in filled:
                    if line.cells[place].casefold() != first.cells[place].casefold():
                        remedy = phrase(
                            "Row %(row)s of the same order says otherwise. Correct one of the two.",
                            row=first.row,
                        )
                        self._findings.fault(
                            Place(self._sheet.name, line.row), label, line.cells[place], remedy
                        )
                return first.cells[place], shop_vocabulary.is_of_payer(label)
        return "", False

    def _boxes(self, lines: list[_Line]) -> dict[str, int] | None:
        shares, is_whole = [], True
        for line in lines:
            for item, columns in self._items(line):
                try:
                    shares.append(self._catalogue.share_of_a_box(item))
                except BadItem as fault:
                    column = (
                        self._header.labels[columns[fault.field]] if fault.field in columns else fault.field
                    )
                    self._findings.fault(Place(self._sheet.name, line.row), column, fault.value, fault.remedy)
                    is_whole = False
        return whole_boxes(shares) if is_whole else None

    def _items(self, line: _Line) -> Iterator[tuple[Item, dict[str, int]]]:
        """Each with the places of its fields."""
        if "quantity" not in self._columns:
            for place in self._columns["items"]:
                if line.cells[place]:
                    columns = dict.fromkeys(ITEM_FIELDS, place)
                    yield from ((item, columns) for item in unpack_items(line.cells[place]))
            return
        for columns in self._item_columns:
            item = Item(*(line.cells[columns[field]] if field in columns else "" for field in ITEM_FIELDS))
            if any(item) and not item.quantity:
                self._findings.notice(
                    phrase("the quantity is empty, so it counts as 0."), Place(self._sheet.name, line.row)
                )
            if item.sku or item.name or item.quantity.strip("0"):  # Unused sets may be filled with 0.
                yield item._replace(quantity=item.quantity or "0"), columns


def _of_one_party(found: dict[str, tuple[str, bool]], first: str, second: str, between: str) -> str:
    """Both halves of a name or an address, but never one of the recipient's with one of the payer's."""
    (start, is_payers), (end, end_is_payers) = (found.get(field, ("", False)) for field in (first, second))
    if start and end and is_payers == end_is_payers and not start.endswith(f", {end}"):
        return between.join([start, end])
    return start or end
