"""Line items to boxes, by the product list."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from fleet.models import Area
from fleet.sheets import cells
from fleet.sheets.findings import BadValue
from fleet.sheets.text import clean
from orders.models import Product
from phrases import phrase

_NEXT_ITEM = re.compile(r";\s*(?=(?:id|name|sku|product_id):)")
_UNKNOWN = phrase("This product is not in the product list. Give its area and units per box.")


class Item(NamedTuple):
    sku: str
    name: str
    quantity: str


class BadItem(BadValue):
    def __init__(self, field: str, value: str, remedy: str) -> None:
        super().__init__(remedy)
        self.field, self.value = field, value


def unpack_items(text: str) -> list[Item]:
    """WooCommerce packs items as JSON, or as "name:Milk|sku:M1|quantity:2" with semicolons between."""
    found = None
    with suppress(ValueError, RecursionError):
        found = json.loads(text)
    if not (isinstance(found, list) and all(isinstance(each, dict) for each in found)):
        found = [
            dict(pair.partition(":")[::2] for pair in each.split("|")) for each in _NEXT_ITEM.split(text)
        ]
    return [
        Item(*(clean(str("" if each.get(name) is None else each[name])).strip() for name in Item._fields))
        for each in found
    ]


class Catalogue:
    """Reads the product list once, and remembers what was asked for in vain."""

    def __init__(self) -> None:
        products = list(Product.objects.all())
        self._by_sku = {product.sku.casefold(): product for product in products}
        names = Counter(product.name.casefold() for product in products)
        self._by_name = {each.name.casefold(): each for each in products if names[each.name.casefold()] == 1}
        self._share = cache(self._work_out_share)
        self.unknown: dict[str, Item] = {}

    def share_of_a_box(self, item: Item) -> tuple[str, Fraction]:
        """The item's area, which is empty for what needs no box. Raises BadItem."""
        return self._share(item)

    def _work_out_share(self, item: Item) -> tuple[str, Fraction]:
        product = self._product(item)
        try:
            quantity = cells.read_number(cells.plain(item.quantity))
        except BadValue as fault:
            raise BadItem("quantity", item.quantity, fault.remedy) from None
        if not 0 <= quantity <= 1_000_000:
            raise BadItem("quantity", item.quantity, phrase("Write a quantity from 0 to a million."))
        return product.area, Fraction(quantity) / Fraction(product.units_per_box)

    def _product(self, item: Item) -> Product:
        """An item without a SKU goes by its name."""
        field, written = ("sku", item.sku) if item.sku or not item.name else ("product", item.name)
        try:
            sku = cells.valid_for(Product, "sku", cells.read_code(cells.plain(written)))
        except BadValue as fault:
            raise BadItem(field, written, fault.remedy) from None
        if not sku:
            raise BadItem(field, "", phrase("Give the product's SKU."))
        if product := self._by_sku.get(sku.casefold()) or (
            not item.sku and self._by_name.get(sku.casefold())
        ):
            return product
        self.unknown.setdefault(sku.casefold(), Item(sku, " ".join(item.name.split())[:200], ""))
        raise BadItem(field, written, _UNKNOWN)


def whole_boxes(shares: Iterable[tuple[str, Fraction]]) -> dict[str, int]:
    """Products of one area share boxes, so only the sum is rounded up."""
    totals = dict.fromkeys(("", *Area.values), Fraction(0))
    for area, share in shares:
        totals[area] += share
    return {area: math.ceil(totals[area]) for area in Area.values}
