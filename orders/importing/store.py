"""Store: the only stage that writes orders. Others wait meanwhile, so it works in bulk."""

from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import Any

from django.db import connection

from fleet import audit
from fleet.bulk import as_stored, insert_rows, update_rows
from fleet.models import AuditEntry
from orders.change_time import change_time
from orders.importing.changes import GIVEN_FIELDS, Changes, Differences, differences
from orders.importing.progress import Tell, tell_nobody
from orders.models import Order

_ENTRIES_AT_ONCE = 1_000
_NEW = [f.name for f in Order._meta.concrete_fields if f.name not in ("id", "updated_at")]
_FOLLOWING = ["end", "status", "status_if_restored"]  # From the fields that are given.
_ENTRY = [
    f.name for f in AuditEntry._meta.concrete_fields if f.name not in ("id", "subject_id", "label", "at")
]


def store(changes: Changes) -> None:
    """The caller has held the planning lock since the orders were read."""
    Batch(changes).write()


class Batch:
    """Changes as rows for the database, audit trail included. Making them needs no lock."""

    def __init__(self, changes: Changes, tell: Tell = tell_nobody) -> None:
        self._new = changes.new
        self._written = [*changes.changed, *changes.cancelled]
        self._inserts = as_stored(self._new, _NEW)
        known = _differences_of(changes)
        # Only these, because each column that is written costs its indexes too.
        self._changing = [*sorted(set[str]().union(*known.values())), *_FOLLOWING]
        self._updates = as_stored(self._written, [*self._changing, "id"])
        self._entries: list[tuple[Any, ...]] = []
        entries = _entries_of(changes, known)
        while some := list(islice(entries, _ENTRIES_AT_ONCE)):
            tell(len(self._entries) / len(self._written))
            self._entries += as_stored(some, ["subject_id", "label", *_ENTRY])

    def write(self) -> None:
        """The caller holds the planning lock, and knows that nobody has changed the orders since."""
        now = change_time()
        stamp = connection.ops.adapt_datetimefield_value(now)
        insert_rows(Order, ["updated_at", *_NEW], ((stamp, *row) for row in self._inserts))
        entries = [*self._number_new_orders(now), *self._entries]
        if self._updates:
            update_rows(Order, ["updated_at", *self._changing], ((stamp, *row) for row in self._updates))
        insert_rows(AuditEntry, ["at", "subject_id", "label", *_ENTRY], ((stamp, *row) for row in entries))
        for order in (*self._new, *self._written):
            order.updated_at = now

    def _number_new_orders(self, now: datetime) -> list[tuple[Any, ...]]:
        """Gives them their ids, and returns their entries, which differ only in their subject."""
        if not self._new:
            return []
        ids = dict(Order.objects.filter(updated_at=now).values_list("reference", "id"))
        for order in self._new:
            order.pk, order._state.adding = ids[order.reference], False
        (alike,) = as_stored([audit.entry(self._new[0], "added")], _ENTRY)
        return [(order.pk, order.reference, *alike) for order in self._new]


def _differences_of(changes: Changes) -> dict[int, Differences]:
    known = {order.pk: changes.differences.get(order.pk, {}) for order in changes.changed}
    unknown = {order.pk: order for order in changes.changed if order.pk not in changes.differences}
    for before in Order.objects.select_related("region").filter(pk__in=unknown):
        after = unknown[before.pk]
        known[before.pk] = differences(before, {name: getattr(after, name) for name in GIVEN_FIELDS})
    return known


def _entries_of(changes: Changes, known: dict[int, Differences]) -> Iterator[AuditEntry]:
    yield from (audit.entry(order, "changed", known[order.pk]) for order in changes.changed)
    yield from (audit.entry(order, "cancelled") for order in changes.cancelled)
