"""One cell's text to a value of an order."""

import re

from fleet.sheets import cells
from fleet.sheets.findings import BadValue
from fleet.sheets.text import fold, key
from orders.importing import vocabulary
from orders.models import MAX_BOXES_PER_AREA, Order
from phrases import phrase

_BOX_UNIT = re.compile(r" ?(?:box|boxes|crates?|totes?|cajas?|bultos?)$")


def read_text(field: str, text: str) -> str:
    return str(cells.valid_for(Order, field, text))


def read_code(field: str, text: str) -> str:
    return read_text(field, cells.read_code(text))


def read_reference(text: str) -> str:
    if not text:
        raise BadValue(phrase("Give the order's reference."))
    return read_code("reference", text)


def read_mode(text: str) -> str:
    if mode := vocabulary.MODES.get(key(text)):
        return mode
    raise BadValue(phrase("Write home, collect or drive."))


def read_count(text: str) -> int:
    written = _BOX_UNIT.sub("", fold(text))
    if not text or written == "-":  # Accounting formats show zero as a dash.
        return 0
    if cells.THOUSANDS_OR_DECIMALS.fullmatch(written):
        raise BadValue(
            phrase("This may be thousands or decimals. Write the number without a point or comma.")
        )
    number = cells.bare_number(written)
    if number is None or number != number.to_integral_value() or not 0 <= number <= MAX_BOXES_PER_AREA:
        raise BadValue(phrase("Write a whole number of boxes, from 0 to %(most)s.", most=MAX_BOXES_PER_AREA))
    return int(number)
