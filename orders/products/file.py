"""The product list as a spreadsheet."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import IO, Any

from fleet.models import Area
from fleet.sheets import cells
from fleet.sheets.findings import BadValue, Findings
from fleet.sheets.header import Layout
from fleet.sheets.reading import Row, read_rows
from fleet.sheets.text import key, keys
from orders.importing import shop_vocabulary, vocabulary
from orders.models import Product
from phrases import phrase

NO_BOX = "none"

_LAYOUT = Layout(
    {
        "sku": [*shop_vocabulary.COLUMNS["sku"], *keys("code, código, reference, referencia, ref")],
        "name": [
            *keys("name, nombre"),
            *shop_vocabulary.COLUMNS["product"],
            *keys("title, description, descripción"),
        ],
        "area": keys(
            "area, storage area, picking area, storage, temperature, zona, zone, temperatura, conservación"
        ),
        "units_per_box": [
            "units_per_box",
            *keys("units per crate, units/box, items per box, per box, unidades por caja, uds por caja"),
            *keys("unidades/caja, uds/caja, por caja"),
        ],
    },
    required=("sku", "area", "units_per_box"),
)
_AREAS = {
    **{name: area for area in Area.values for name in vocabulary.COLUMNS[area]},
    **dict.fromkeys(keys("none, no box, ninguna, ninguno, sin caja"), ""),
}
_SMALLEST = Decimal("0.000001")


def read_products(file: IO[bytes], findings: Findings) -> list[dict[str, Any]]:
    """Raises Refused; FaultyFile where rows are to blame."""
    firsts: dict[str, tuple[Row, dict[str, Any]]] = {}
    for row in read_rows(file, _LAYOUT, findings):
        fields = {field: row.read(field, _READERS[field]) for field in row.texts}
        if fields["sku"]:
            first, its_fields = firsts.setdefault(fields["sku"].casefold(), (row, fields))
            if its_fields | {"sku": fields["sku"]} != fields:
                remedy = phrase(
                    "Row %(row)s has the same SKU with other contents. Keep one.", row=str(first.place)
                )
                row.report("sku", remedy)
    findings.refuse_if_faulty()
    return [fields for _row, fields in firsts.values()]


def product_rows() -> Iterator[list[object]]:
    yield ["sku", "name", "area", "units_per_box"]
    for each in Product.objects.iterator():
        yield [each.sku, each.name, each.area or NO_BOX, each.units_per_box.normalize()]


def _read_sku(text: str) -> Any:
    if not text:
        raise BadValue(phrase("Give the product's SKU."))
    return cells.valid_for(Product, "sku", cells.read_code(text))


def _read_area(text: str) -> str:
    if key(text) not in _AREAS:
        raise BadValue(phrase("Write dry, fresh or frozen, or none for what needs no box."))
    return _AREAS[key(text)]


def _read_units(text: str) -> Any:
    units = cells.read_number(text)
    if not Decimal("0.01") <= units <= 100_000:
        raise BadValue(phrase("Write how many fill one box, from 0.01 to 100000."))
    return units.quantize(_SMALLEST)


_READERS: dict[str, Callable[[str], Any]] = {
    "sku": _read_sku,
    "name": lambda text: cells.valid_for(Product, "name", " ".join(text.split())),
    "area": _read_area,
    "units_per_box": _read_units,
}
