"""What Shopify, WooCommerce's export plugins and their delivery-date add-ons call things."""

import re
from functools import lru_cache

from fleet.sheets.header import Layout
from fleet.sheets.text import key, keys, words
from orders.importing import vocabulary
from orders.models import Mode

_PAYER = ("billing", "facturacion")


def _of_both_parties(listed: str, plain: list[str]) -> list[str]:
    """ "Shipping Zip" and "Zip (Shipping)" first, then the plain names, and the payer's last."""
    shipping, billing = (
        [each for name in keys(listed) for party in parties for each in (party + name, name + party)]
        for parties in (("shipping", "envio"), _PAYER)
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
    "first_name": _of_both_parties("first name, nombre", keys("first name")),
    "last_name": _of_both_parties("last name, apellidos", keys("last name, surname, apellidos")),
    "address": _of_both_parties(
        "street, address 1&2, address, address 1, dirección 1 y 2, dirección, dirección 1", _USUAL["address"]
    ),
    "address2": _of_both_parties("address 2, dirección 2", keys("address 2, address line 2")),
    "postcode": _of_both_parties("zip, postcode, código postal", _USUAL["postcode"]),
    "phone": _of_both_parties("phone, teléfono", _USUAL["phone"]),
    "attributes": keys("note attributes, additional details"),
    "cancelled_at": keys("cancelled at, canceled at"),
    "sku": keys(
        "sku, lineitem sku, item sku, product sku, variant sku, product code, item code, código de producto,"
        "código de artículo, referencia de producto, ean"
    ),
    "product": keys(
        "product, lineitem name, item name, product name, producto, artículo, nombre del producto,"
        "nombre del artículo"
    ),
    "quantity": keys(
        "quantity (- refund), quantity, lineitem quantity, item quantity, product quantity, item qty, qty,"
        "units, cantidad (- reembolso), cantidad, unidades"
    ),
    "items": keys("line items"),
}

# Shops let their owners name the methods, so a telling word is enough. The first mode that has one wins.
_MODE_WORDS = {
    Mode.DRIVE: r"drive|curbside|kerbside|coche",
    Mode.COLLECT: r"pickup|pick up|collect|collection|recogida|recoger|retiro|(in|to|at) store|(en|a) tienda",
    Mode.HOME: r"deliver|delivery|shipping|flat|standard|express|economy"
    r"|envio|entrega|domicilio|reparto|tarifa|estandar|precio fijo",
}
_STREET = re.compile(r"\b[0-9]+ (?:[a-z]+ ){1,3}drive\b")  # "Pickup at 12 Ocean Drive".
NEVER_PLACED = frozenset(keys("failed, wc-failed, fallido, trash, draft, checkout-draft, wc-checkout-draft"))
IN_ATTRIBUTES = ("date", "window", "end", "mode", "region")

_LAYOUT = Layout(COLUMNS, required=())
_NUMBERED_ITEM = re.compile(r"lineitem([0-9]{1,3})")
_COMMA_BEFORE_A_NAME = re.compile(r", ?(?=[^\W\d][^\d,:=\n]{0,40}[:=])")
_ATTRIBUTE = re.compile(r"(?:^|[\n;|])([^:=\n;|]{1,60})[:=]([^\n;|]*)")
_VAGUE_ATTRIBUTES = keys("from, to, desde, hasta, area, zone, zona")  # As on a gift's card.


def field_of(label: str) -> tuple[str, int] | None:
    """With the rank of its name."""
    label = re.sub(r"(?i)^meta: ?", "", label)
    if numbered := _NUMBERED_ITEM.fullmatch(key(label[:40])):
        return "items", int(numbered[1]) + 1
    return _LAYOUT.recognise(label)


@lru_cache(maxsize=200)
def is_of_pickup(label: str) -> bool:
    return bool(re.search("pickup|recogida", key(label)))


@lru_cache(maxsize=200)
def is_of_payer(label: str) -> bool:
    return any(party in key(label) for party in _PAYER)


def read_attributes(text: str, method: str) -> dict[str, str]:
    """Shopify's delivery apps write lines like "Delivery-Date: 2030/03/14", among those of other apps.

    A customer who changes to a pickup leaves the delivery's attributes behind, so the mode picks among them.
    """
    ranked = sorted(
        (known, value.strip(), is_of_pickup(name))
        for name, value in _ATTRIBUTE.findall(_COMMA_BEFORE_A_NAME.sub("\n", text))
        if value.strip() and (known := _attribute(name)) and (known[0] != "mode" or _is_a_mode(value.strip()))
    )
    found = {field: value for (field, _rank), value, _of_pickup in reversed(ranked)}
    of_pickup = {field: value for (field, _rank), value, is_pickups in reversed(ranked) if is_pickups}
    # Shopify gives a pickup the store's name as its method.
    if "mode" not in found and not _is_a_mode(method) and of_pickup.get("date", "") == found.get("date"):
        found["mode"] = Mode.COLLECT.value
    mode = vocabulary.MODES.get(key(mode_of(found.get("mode", method))))
    return found | of_pickup if mode in (Mode.COLLECT, Mode.DRIVE) else found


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
    said = _STREET.sub("", " ".join(words(method)))
    told = (mode.value for mode, telling in _MODE_WORDS.items() if re.search(rf"\b(?:{telling})\b", said))
    return next(told, method)
