"""The rows that an import leaves out, as a file to mend and upload again."""

from collections import defaultdict
from functools import cache
from typing import Any

from django.utils.translation import gettext as _

from fleet.language import say
from fleet.sheets import cells
from fleet.sheets.findings import BadValue, Place
from fleet.sheets.header import Header
from fleet.sheets.writing import Unmarked
from orders.importing.checking import Check
from orders.importing.columns import OrderLayout, column_names, columns_read, title_of
from phrases import joined, pack, phrase

_OF_A_FAULTY_ORDER = phrase("Another row of this order has a fault.")


def rows_to_mend(check: Check) -> dict[str, Any]:
    """As JSON. The sheets of a workbook come under one header."""
    remedies = defaultdict(list)
    for fault in check.findings.faults:
        remedies[fault.place].append((fault.column, fault.remedy))
    # Written plainly, because these rows alone may not show whether the day comes first.
    days = {
        place: row.values.get("date")
        for row in check.reading.rows
        if row.place in check.held_back
        for place in row.places
    }
    names: dict[str, None] = {}
    rows, packed = [], cache(_packed)
    for sheet in check.reading.sheets:
        own, date_column = _names(sheet.header), sheet.header.positions.get("date")
        names |= dict.fromkeys(own)
        for number, texts in sorted([*sheet.records, *sheet.misshapen]):
            if (place := Place(sheet.name, number)) in check.held_back:
                found = [_as_found(text) for text in texts]
                if days.get(place) and date_column is not None and any(texts[date_column : date_column + 1]):
                    found[date_column] = str(days[place])
                rows.append(
                    [packed(*remedies.get(place, ())), dict(zip(own, found, strict=False)), found[len(own) :]]
                )
    return {"columns": list(names), "rows": rows}


def as_table(stored: dict[str, Any]) -> list[list[str]]:
    heading, said = _("What to mend"), cache(say)
    names = [name for name in stored["columns"] if name != heading]  # An earlier round's.
    return [
        [heading, *names],
        *(
            [said(remedy), *map(_for_writing, [*(named.get(name, "") for name in names), *surplus])]
            for remedy, named, surplus in stored["rows"]
        ),
    ]


def _packed(*faults: tuple[str, str]) -> str:
    return pack(joined(joined(fault, ": ") for fault in faults) if faults else _OF_A_FAULTY_ORDER)


def _names(header: Header) -> list[str]:
    """A column that a user mapped gets a name that needs no mapping."""
    fields = {place: field for field, places in columns_read(header).items() for place in places}
    by_name = OrderLayout().recognise_all(header.labels)
    names = []
    for place, (name, known) in enumerate(zip(column_names(header.labels), by_name, strict=True)):
        if place in fields:
            names.append(name if known and known[0] == fields[place] else title_of(fields[place]))
        else:
            names.append(f"unread {name or place + 1}" if known or not name else name)
    return column_names(names)


def _as_found(text: str) -> str | list[str]:
    """A cell that a spreadsheet has damaged comes in a list."""
    try:
        cells.read_code(plain := cells.plain(text))
    except BadValue:
        return [text]
    return plain if isinstance(plain, cells.Exact) or cells.read_code(plain) == plain else [text]


def _for_writing(found: str | list[str]) -> str:
    return found if isinstance(found, str) else Unmarked(found[0])
