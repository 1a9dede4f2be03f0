"""How an area's capacity and cost per box follow from what the admin entered."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _


class Picking(NamedTuple):
    capacity: int
    cost_per_box: Decimal
    boxes_per_picker: int | None = None


@dataclass(frozen=True, slots=True)
class PickingTerms:
    """Capacity, or pickers × boxes per picker; cost per box, or an hourly wage. None is "not given"."""

    capacity: int | None = None
    pickers: int | None = None
    boxes_per_picker: int | None = None
    cost: Decimal | None = None
    wage: Decimal | None = None

    @property
    def gives_size(self) -> bool:
        return self.capacity is not None or self.pickers is not None

    @property
    def gives_price(self) -> bool:
        return self.cost is not None or self.wage is not None

    def over(self, usual: "PickingTerms") -> "PickingTerms":
        """These terms, with the usual ones where they are silent."""
        size, price = self if self.gives_size else usual, self if self.gives_price else usual
        pace = self.boxes_per_picker or usual.boxes_per_picker
        return PickingTerms(size.capacity, size.pickers, pace, price.cost, price.wage)

    def resolve(self, minutes: int) -> Picking:
        pace = self.boxes_per_picker
        capacity = (self.pickers or 0) * (pace or 0) if self.capacity is None else self.capacity
        if self.wage is not None and pace:
            return Picking(capacity, round(self.wage * minutes / 60 / pace, 6), pace)
        return Picking(capacity, self.cost or Decimal(0), pace)

    def complaints(self) -> list[str]:
        checks = (
            (
                self.capacity is not None and self.pickers is not None,
                _("give a capacity or pickers, not both."),
            ),
            (not self.gives_size, _("give a capacity (0 if nobody is there), or pickers.")),
            (self.cost is not None and self.wage is not None, _("give a cost per box or a wage, not both.")),
            (
                not self.gives_price and bool(self.capacity or self.pickers),
                _("give a cost per box, or a wage."),
            ),
            (
                bool(self.pickers or self.wage) and not self.boxes_per_picker,
                _("pickers and a wage need boxes per picker."),
            ),
        )
        return [complaint for applies, complaint in checks if applies]
