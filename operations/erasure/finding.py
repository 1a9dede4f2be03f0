"""Finds a customer's orders, however name and phone were typed each time.

Compared here, not in SQL: neither database ignores accents by itself, and a missed order would be a broken
promise. Only orders that are not erased yet are read, so the work does not grow with the years.
"""

import re
import unicodedata
from collections import defaultdict
from typing import NamedTuple

from django.db.models import Q
from django.utils.translation import gettext as _

from fleet.errors import Refused
from orders.models import IN_THE_WAREHOUSE, Order, OrderStatus

MOST_ORDERS = 1_000
_SHORTEST_PHONE = 6
_WITHOUT_COUNTRY = 9  # Digits at the end of a number.
_PHONE = re.compile(r"[\d\s()+./-]+")
_UNFINISHED = (*IN_THE_WAREHOUSE, OrderStatus.ON_THE_WAY, OrderStatus.FAILED)


class Customer(NamedTuple):
    """Orders that have the same name, phone and address."""

    orders: list[Order]

    @property
    def ids(self) -> str:
        return ",".join(str(order.pk) for order in self.orders)

    @property
    def unfinished(self) -> int:
        return sum(order.status in _UNFINISHED for order in self.orders)


def find_orders(text: str) -> list[Order]:
    """By words of a name or address, by phone, or by reference, which finds its customer's others too."""
    named = list(Order.objects.filter(reference__iexact=text))
    phones = {_phone(order.phone) for order in named} | {_phone(text) if _PHONE.fullmatch(text) else ""}
    phones.discard("")
    names = {_words(order.customer) for order in named} - {frozenset()}
    words = frozenset() if named else _words(text)
    found = [order.pk for order in named]
    rows = Order.objects.filter(erased_at=None).values_list("pk", "customer", "address", "phone")
    for pk, customer, address, phone in rows.iterator():
        name = _words(customer)
        if name in names or _has_one_of(phone, phones) or (words and words <= name | _words(address)):
            found.append(pk)
        if len(found) > MOST_ORDERS:
            raise Refused.field("search", _("Too many orders match. Give the full name, or the phone."))
    orders = Order.objects.filter(Q(pk__in=found) | Q(split_from__in=found))
    return list(orders.order_by("-date", "reference"))


def by_customer(orders: list[Order]) -> list[Customer]:
    groups = defaultdict(list)
    for order in orders:
        groups[_words(order.customer), _phone(order.phone), _words(order.address)].append(order)
    return [Customer(group) for group in groups.values()]


def _words(text: str) -> frozenset[str]:
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return frozenset(re.findall(r"\w+", text.casefold()))


def _phone(text: str) -> str:
    digits = re.sub(r"\D", "", text)
    return digits[-_WITHOUT_COUNTRY:] if len(digits) >= _SHORTEST_PHONE else ""


def _has_one_of(text: str, phones: set[str]) -> bool:
    """A whole number is also found before an extension or a second number."""
    digits = re.sub(r"\D", "", text) if phones else ""
    return any(phone in digits if len(phone) == _WITHOUT_COUNTRY else phone == digits for phone in phones)
