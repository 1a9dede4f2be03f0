"""A box's code names only the box, so a label outlives a re-plan."""

import re
from typing import NamedTuple

from fleet.models import Area

_LETTERS = {Area.DRY: "D", Area.FRESH: "F", Area.FROZEN: "Z"}
# Letters and digits only, and found anywhere in the text: a scanner set to another keyboard layout
# garbles the rest of the link.
_CODE = re.compile(r"CP([0-9]{1,18})([DFZ])([1-9][0-9]{0,3})[^0-9A-Z]*\Z", re.IGNORECASE | re.ASCII)


def part_code(order_id: int, area: str) -> str:
    """How the codes of an order's boxes in one area begin."""
    return f"CP{order_id}{_LETTERS[Area(area)]}"


class Box(NamedTuple):
    order_id: int
    area: Area
    number: int

    @property
    def code(self) -> str:
        return f"{part_code(self.order_id, self.area)}{self.number}"


def read_code(scanned: str) -> Box | None:
    if found := _CODE.search(scanned):
        area = next(area for area, letter in _LETTERS.items() if letter == found[2].upper())
        return Box(int(found[1]), area, int(found[3]))
    return None
