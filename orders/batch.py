"""Many orders at once, by reference: all or nothing, under the rules that hold for a single one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db import models, transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fleet.calendar import Calendar
from fleet.errors import Conflict, Refused
from fleet.models import Area, lock_planning
from orders.booking import Regions, book_window, check_cut_off, check_has_a_box, check_takes_orders
from orders.change_time import change_time
from orders.importing.changes import Changes
from orders.importing.store import store
from orders.models import Order, OrderStatus
from orders.services import apply_cancellation, apply_changes

MAX_ORDERS = 5_000
_NEEDED = {"date": "date", "start": "start", "region": "region", "mode": "mode", "boxes": Area.DRY.value}


class Outcome(models.TextChoices):
    ADDED = "added"
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    CANCELLED = "cancelled"
    UNKNOWN = "unknown"


class Result(NamedTuple):
    reference: str
    outcome: str
    status: str


@dataclass
class Item:
    fields: dict[str, Any]  # Those that could be read. The region goes by its code.
    faults: dict[str, list[str]] = field(default_factory=dict)  # By field; "" is the whole item.
    conflicts: int = 0  # How many of the faults lie in the state of things, not in the request.

    def is_sound(self, *names: str) -> bool:
        return not any(faulty.partition(".")[0] in names for faulty in self.faults)

    @contextmanager
    def noting_refusal(self) -> Iterator[None]:
        try:
            yield
        except Refused as refusal:
            for name, texts in (refusal.errors or {"status": [refusal.message]}).items():
                self.faults.setdefault(name, []).extend(texts)
                self.conflicts += len(texts) * isinstance(refusal, Conflict)


@transaction.atomic
def store_batch(items: Sequence[Item], *, override_cut_off: bool = False) -> list[Result]:
    lock_planning()
    references = _references(items)
    stored = {o.reference: o for o in Order.objects.select_related("region").filter(reference__in=references)}
    clerk = _Clerk(override_cut_off)
    results = [clerk.take(item, stored.get(item.fields.get("reference", ""))) for item in items]
    _refuse_if_faulty(items)
    store(clerk.changes)
    return results


def _references(items: Sequence[Item]) -> list[str]:
    first_with: dict[str, int] = {}
    for index, item in enumerate(items):
        if (reference := item.fields.get("reference")) and first_with.setdefault(reference, index) != index:
            message = _("Item %(index)d has this reference too. Send each order once.")
            item.faults["reference"] = [message % {"index": first_with[reference]}]
    return list(first_with)


def _refuse_if_faulty(items: Sequence[Item]) -> None:
    if not (faulty := [(index, item) for index, item in enumerate(items) if item.faults]):
        return
    errors = {
        f"orders.{index}.{name}".rstrip("."): texts
        for index, item in faulty
        for name, texts in item.faults.items()
    }
    message = ngettext(
        "Nothing was stored: %(count)d order is faulty. %(place)s: %(fault)s",
        "Nothing was stored: %(count)d orders are faulty. %(place)s: %(fault)s",
        len(faulty),
    )
    place, texts = next(iter(errors.items()))
    is_well_formed = sum(item.conflicts for item in items) == sum(map(len, errors.values()))
    raise (Conflict if is_well_formed else Refused)(
        message % {"count": len(faulty), "place": place, "fault": texts[0]}, errors
    )


class _Clerk:
    """Works out what each item changes, with no query an item. Like a change by hand, it checks only that."""

    def __init__(self, override_cut_off: bool) -> None:
        self.changes = Changes()
        self._now, self._regions, self._calendar = change_time(), Regions(), Calendar()
        self._cut_offs = None if override_cut_off else self._calendar

    def take(self, item: Item, order: Order | None) -> Result:
        fields = dict(item.fields)
        if fields.pop("status", None) == OrderStatus.CANCELLED:
            if order is None:
                return Result(fields.get("reference", ""), Outcome.UNKNOWN, OrderStatus.CANCELLED)
            outcome = self._cancel(item, order)
        else:
            if code := fields.pop("region", None):
                with item.noting_refusal():
                    fields["region"] = self._regions.find(code)
            if order is None:
                order, outcome = self._add(item, fields), Outcome.ADDED
            else:
                outcome = self._change(item, order, fields)
        return Result(order.reference, outcome, order.status)

    def _add(self, item: Item, fields: dict[str, Any]) -> Order:
        order = Order(**fields, created_at=self._now, updated_at=self._now)
        for name, stored_as in _NEEDED.items():
            if stored_as not in fields and "reference" in fields and item.is_sound(name):
                item.faults[name] = [_("A new order needs this field.")]
        self._check(item, order, set(fields))
        if self._cut_offs and {"date", "start"} <= fields.keys() and item.is_sound("date", "start"):
            with item.noting_refusal():
                check_cut_off(self._cut_offs, order.date, order.start)
        self.changes.new.append(order)
        return order

    def _change(self, item: Item, order: Order, fields: dict[str, Any]) -> Outcome:
        if not (changed := {name for name, value in fields.items() if getattr(order, name) != value}):
            return Outcome.UNCHANGED
        with item.noting_refusal():
            if order.is_cancelled:
                raise Conflict(_("Order %(reference)s is cancelled.") % {"reference": order.reference})
            apply_changes(order, fields, self._now, cut_offs=self._cut_offs)
        for name in changed:  # Also after a refusal: the item may have more faults.
            setattr(order, name, fields[name])
        self._check(item, order, changed)
        self.changes.changed.append(order)
        return Outcome.CHANGED

    def _cancel(self, item: Item, order: Order) -> Outcome:
        if order.is_cancelled:
            return Outcome.UNCHANGED
        with item.noting_refusal():
            apply_cancellation(order, self._now)
        self.changes.cancelled.append(order)
        return Outcome.CANCELLED

    def _check(self, item: Item, order: Order, changed: set[str]) -> None:
        if changed & set(Area.values):
            with item.noting_refusal():
                check_has_a_box(order)
        if "region" in changed:
            with item.noting_refusal():
                check_takes_orders(order.region)
        has_window = None not in (order.date, order.start) and item.is_sound("date", "start")
        if changed & {"date", "start"} and has_window:
            with item.noting_refusal():
                book_window(order, self._calendar)
