"""Exports with one row an order, and a set of columns for each item: "SKU 1", "Quantity 1", "SKU 2"…"""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from fleet.sheets.text import key
from orders.importing import shop_vocabulary

ITEM_FIELDS = ("sku", "product", "quantity")

_NUMBERED = re.compile(r"([^0-9]*)([0-9]{1,3})([^0-9]*)")
_ITEM = re.compile(r"^(?:order)?(?:product)?(?:line)?(?:item)?")


class Numbered(NamedTuple):
    number: int
    field: str
    rank: int


def numbered_columns(labels: Sequence[str]) -> dict[int, Numbered]:
    """By their places. A number counts only with a quantity and a product: "EAN 13" is no thirteenth item."""
    found = {place: column for place, label in enumerate(labels) if (column := _numbered(label))}
    fields = defaultdict(set)
    for column in found.values():
        fields[column.number].add(column.field)
    whole = {number for number, its in fields.items() if "quantity" in its and len(its) > 1}
    return {place: column for place, column in found.items() if column.number in whole}


def item_columns(labels: Sequence[str], candidates: dict[str, list[int]]) -> list[dict[str, int]]:
    """For each item that a row may hold, the place of each of its fields."""
    numbers = {place: column.number for place, column in numbered_columns(labels).items()}
    items: dict[int | None, dict[str, int]] = defaultdict(dict)
    for field in ITEM_FIELDS:
        for place in candidates.get(field, ()):
            items[numbers.get(place)].setdefault(field, place)
    plain = items.get(None, {})
    if len(items) > 1 and not ("quantity" in plain and len(plain) > 1):
        items.pop(None, None)  # The order's total quantity, or a list of its products.
    return list(items.values())


def _numbered(label: str) -> Numbered | None:
    if not (parts := _NUMBERED.fullmatch(key(label[:80]))):
        return None
    name = parts[1] + parts[3]
    for spelling in (name, _ITEM.sub("", name), f"item{_ITEM.sub('', name)}"):
        if (known := shop_vocabulary.field_of(spelling)) and known[0] in ITEM_FIELDS:
            return Numbered(int(parts[2]), *known)
    return None
