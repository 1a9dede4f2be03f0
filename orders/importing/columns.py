"""Which columns an order file has."""

from collections.abc import Collection

from fleet.models import Area
from fleet.sheets.header import Header, Layout
from orders.importing import vocabulary


class OrderLayout(Layout):
    def __init__(self) -> None:
        super().__init__(vocabulary.COLUMNS, ("reference", "date", "window", "region", "mode", *Area.values))

    def recognise(self, label: str) -> tuple[str, int] | None:
        known = super().recognise(label)
        # "Date (dd/mm/yyyy)" is the date, but "Dry (kg)" is no count of boxes.
        return self.recognise_exactly(label) if known and known[0] in Area.values else known

    def missing(self, found: Collection[str]) -> list[str]:
        return super().missing({*found, "region"} if "postcode" in found else found)

    def is_nearly_met(self, header: Header) -> bool:
        return len(header.missing) <= 2 and {"reference", "window"} <= header.candidates.keys()

    def titles(self, fields: Collection[str]) -> str:
        return ", ".join("order" if field == "reference" else field for field in fields)
