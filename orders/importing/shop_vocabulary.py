"""What Shopify, WooCommerce's export plugins and their delivery-date add-ons call things."""

import re
from functools import lru_cache

from fleet.sheets.header import Layout
from fleet.sheets.text import key, keys, words
from orders.importing import vocabulary
from orders.models import Mode


def _of_both_parties(listed: str, plain: list[str]) -> list[str]:
    """ "Shipping Zip" and "Zip (Shipping)" first, then the plain names, and the payer's last."""
    shipping, billing = (
        [spelling for name in keys(listed) for spelling in (party + name, name + party)]
        for party in ("shipping", "billing")
    )
    return [*shipping, *plain, *billing]


_USUAL = vocabulary.COLUMNS
COLUMNS = {
    **{field: _USUAL[field] for field in ("reference", "end", "region", "latitude", "longitude", "notes")},
    "date": [
        *keys("delivery date, jckwds date, orddd date"),
        *_USUAL["date"],
        *keys("pickup date, fecha de recogida"),
    ],
    "window": [
        *keys("jckwds timeslot, orddd time slot"),
        *_USUAL["window"],
        *keys("pickup time, pickup time slot, pickup slot, hora de recogida"),
    ],
    "mode": [*keys("checkout method, shipping method title, título del método de envío"), *_USUAL["mode"]],
    "status": [*_USUAL["status"], *keys("financial status")],
    "customer": _of_both_parties("name, full name", _USUAL["customer"]),
    "first_name": _of_both_parties("first name", keys("first name")),
    "last_name": _of_both_parties("last name", keys("last name, surname, apellidos")),
    "address": _of_both_parties("street, address 1&2, address, address 1", _USUAL["address"]),
    "address2": _of_both_parties("address 2", keys("address 2, address line 2")),
    "postcode": _of_both_parties("zip, postcode", _USUAL["postcode"]),
    "phone": _of_both_parties("phone", _USUAL["phone"]),
    "attributes": keys("note attributes, additional details"),
    "cancelled_at": keys("cancelled at, canceled at"),
    "sku": keys(
        "sku, lineitem sku, item sku, product sku, variant sku, product code, item code, código de producto,"
        "código de artículo, referencia de producto, ean"
    ),
    "product": keys(
        "product, lineitem name, item name, product name, producto, artículo, nombre del producto"
    ),
    "quantity": keys(
        "quantity (- refund), quantity, lineitem quantity, item quantity, product quantity, item qty, qty,"
        "units, cantidad, unidades"
    ),
    "items": keys("line items"),
}

# Shops let their owners name the methods, so a telling word is enough. The first mode that has one wins.
_MODE_WORDS = {
    Mode.DRIVE: keys("drive, curbside, kerbside, coche"),
    Mode.COLLECT: keys("pickup, pick, collect, collection, recogida, recoger"),
    Mode.HOME: keys("delivery, shipping, flat, standard, express, envío, domicilio, reparto, tarifa"),
}
NEVER_PLACED = frozenset(keys("failed, wc-failed, fallido, trash, draft, checkout-draft, wc-checkout-draft"))
IN_ATTRIBUTES = ("date", "window", "end", "mode", "region")

_LAYOUT = Layout(COLUMNS, required=())
_NUMBERED_ITEM = re.compile(r"lineitem([0-9]{1,3})")
_ATTRIBUTE = re.compile(r"(?:^|[\n;|])([^:=\n;|]{1,60})[:=]([^\n;|]*)")
_VAGUE_ATTRIBUTES = keys("from, to, desde, hasta, area, zone, zona")  # As on a gift's card.


def field_of(label: str) -> tuple[str, int] | None:
    """With the rank of its name."""
    label = re.sub(r"(?i)^meta: ?", "", label)
    if numbered := _NUMBERED_ITEM.fullmatch(key(label[:40])):
        return "items", int(numbered[1]) + 1
    return _LAYOUT.recognise(label)


def read_attributes(text: str) -> dict[str, str]:
    """Shopify's delivery apps write lines like "Delivery-Date: 2030/03/14", among those of other apps."""
    pairs = [(_attribute(name), value.strip()) for name, value in _ATTRIBUTE.findall(text)]
    return {
        field: value
        for (field, _rank), value in sorted(((known, value) for known, value in pairs if known), reverse=True)
        if value and (field != "mode" or _is_a_mode(value))
    }


@lru_cache(maxsize=200)
def _attribute(name: str) -> tuple[str, int] | None:
    known = field_of(name.strip())
    return known if known and known[0] in IN_ATTRIBUTES and key(name) not in _VAGUE_ATTRIBUTES else None


@lru_cache(maxsize=200)
def _is_a_mode(method: str) -> bool:
    return key(mode_of(method)) in vocabulary.MODES


@lru_cache(maxsize=200)
def mode_of(method: str) -> str:
    """The method as it is, where it tells nothing."""
    if key(method) in vocabulary.MODES:
        return method
    said = set(words(method))
    return next((mode.value for mode, telling in _MODE_WORDS.items() if said.intersection(telling)), method)
