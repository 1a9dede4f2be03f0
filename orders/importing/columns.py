"""Which columns an order file has: of boxes or of line items, by their names or as a user chose."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from django.utils.translation import gettext_lazy as _

from fleet.models import Area
from fleet.sheets.header import Header, Layout
from fleet.sheets.text import fold, key
from orders.importing import shop_vocabulary, vocabulary
from orders.importing.numbered_items import ITEM_FIELDS, item_columns, numbered_columns
from orders.models import ImportProfile

Known = tuple[str, int] | None

FIELDS = {
    "reference": _("order reference"),
    "date": _("delivery date"),
    "window": _("window, or its start"),
    "end": _("end of the window"),
    "region": _("region"),
    "mode": _("mode"),
    "dry": _("dry boxes"),
    "fresh": _("fresh boxes"),
    "frozen": _("frozen boxes"),
    "customer": _("customer"),
    "address": _("address"),
    "postcode": _("postcode"),
    "latitude": _("latitude"),
    "longitude": _("longitude"),
    "phone": _("phone"),
    "notes": _("notes"),
    "status": _("status"),
}
LINE_ITEM_FIELDS = {
    "sku": _("product’s SKU"),
    "product": _("product’s name"),
    "quantity": _("quantity"),
    "items": _("line items, packed in a cell"),
    "attributes": _("note attributes"),
    "cancelled_at": _("time of cancellation"),
    "first_name": _("first name"),
    "last_name": _("last name"),
    "address2": _("second line of the address"),
}
# In a shop's export the first of these that is filled is read: the recipient's, or else the payer's.
SEVERAL = ("customer", "first_name", "last_name", "address", "address2", "postcode", "phone", "items")
TIMES = ("date", "window", "end")

_CHOSEN = -1  # The rank of a column that a user gave another field.
_RANKS_AN_ITEM = 100  # More than any field has names.


def column_names(labels: Sequence[str]) -> list[str]:
    """By which a user's choices are kept: the labels, with a number after any that repeats."""
    seen: Counter[str] = Counter()
    names = []
    for label in labels:
        seen[fold(label)] += 1
        names.append(f"{label} ({seen[fold(label)]})" if label and seen[fold(label)] > 1 else label)
    return names


def has_line_items(fields: Collection[str]) -> bool:
    return "quantity" in fields or "items" in fields


def columns_read(header: Header) -> dict[str, list[int]]:
    if not has_line_items(header.candidates):
        return {field: [place] for field, place in header.positions.items()}

    def stands_in(field: str, place: int) -> bool:
        return field in SEVERAL or (field in TIMES and shop_vocabulary.is_of_pickup(header.labels[place]))

    items = item_columns(header.labels, header.candidates)
    read = {
        field: [item[field] for item in items if field in item]
        if field in ITEM_FIELDS
        else [first, *(place for place in others if stands_in(field, place))]
        for field, (first, *others) in header.candidates.items()
    }
    return {field: places for field, places in read.items() if places}


class OrderLayout(Layout):
    def __init__(
        self, chosen: Mapping[str, str] | None = None, profiles: Sequence[ImportProfile] = ()
    ) -> None:
        super().__init__(vocabulary.COLUMNS, ("reference", "date", "window", "region", "mode", *Area.values))
        self._chosen, self._profiles = chosen or {}, profiles

    def profile_for(self, labels: Sequence[str]) -> ImportProfile | None:
        """The one profile that was saved from a file with just these columns."""
        names = {fold(name) for name in column_names(labels) if name}
        fitting = [each for each in self._profiles if names and set(map(fold, each.columns)) == names]
        return fitting[0] if len(fitting) == 1 else None

    def recognise(self, label: str) -> Known:
        known = super().recognise(label)
        # "Date (dd/mm/yyyy)" is the date, but "Dry (kg)" is no count of boxes.
        return self.recognise_exactly(label) if known and known[0] in Area.values else known

    def recognise_all(self, labels: Sequence[str]) -> list[Known]:
        profile = self.profile_for(labels)
        chosen = {fold(name): field for name, field in (profile.columns if profile else self._chosen).items()}
        choices = [chosen.get(fold(name)) for name in column_names(labels)]
        of_boxes = _as_chosen(super().recognise_all(labels), choices)
        of_items = _as_chosen(_shop_fields(labels), choices)
        if has_line_items(_fields(of_items)) and not _fields(of_boxes).intersection(Area.values):
            return of_items
        return [known if known and known[0] in FIELDS else None for known in of_boxes]

    def missing(self, found: Collection[str]) -> list[str]:
        return missing_fields(found)

    def is_nearly_met(self, header: Header) -> bool:
        return len(header.missing) <= 2 and {"reference", "window"} <= header.candidates.keys()

    def titles(self, fields: Collection[str]) -> str:
        return ", ".join(map(title_of, fields))


def title_of(field: str) -> str:
    """A name by which the field's column is recognised."""
    titles = {"reference": "order", "items": "line items", "attributes": "note attributes"}
    return titles.get(field, field.replace("_", " "))


def missing_fields(found: Collection[str]) -> list[str]:
    given = set(found)
    given |= {"region"} if "postcode" in given else set()
    needed = ["reference", "date", "window", "region", "mode"]
    if not has_line_items(given):
        return [field for field in (*needed, *Area.values) if field not in given]
    given |= {"date", "window", "mode"} if "attributes" in given else set()
    given |= {"sku"} if given & {"product", "items"} else set()
    return [field for field in (*needed, "sku") if field not in given]


def _fields(known: list[Known]) -> set[str]:
    return {each[0] for each in known if each}


def _as_chosen(known: list[Known], choices: list[str | None]) -> list[Known]:
    return [
        own if choice is None or (own and own[0] == choice) else (choice, _CHOSEN) if choice else None
        for own, choice in zip(known, choices, strict=True)
    ]


def _shop_fields(labels: Sequence[str]) -> list[Known]:
    """ "Name" is the order's at Shopify, and the product's in some of WooCommerce's exports."""
    known = [shop_vocabulary.field_of(label) for label in labels]
    for place, column in numbered_columns(labels).items():
        known[place] = column.field, (column.number + 1) * _RANKS_AN_ITEM + column.rank
    fields, keys = _fields(known), [key(label[:40]) for label in labels]
    if "name" in keys:
        if "lineitemquantity" in keys:
            known[keys.index("name")] = "reference", 0
        elif "first_name" in fields and "product" not in fields:
            known[keys.index("name")] = "product", 0
    return known
