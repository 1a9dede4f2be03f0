from typing import Any

from django.utils.translation import gettext as _

from fleet.audit import PERSONAL_FIELDS
from fleet.calendar import Calendar
from fleet.errors import Conflict
from fleet.models import Area
from orders.batch.items import Item, Outcome, Result
from orders.booking import Regions, book_window, check_cut_off, check_has_a_box, check_takes_orders
from orders.change_time import change_time
from orders.importing.changes import Changes
from orders.models import Order, OrderStatus
from orders.services import apply_cancellation, apply_changes
from orders.splits import without_split_boxes
from orders.whole_orders import passed_on

_NEEDED = {"date": "date", "start": "start", "region": "region", "mode": "mode", "boxes": Area.DRY.value}


class Clerk:
    """Works out what each item changes, with no query an item. Like a change by hand, it checks only that."""

    def __init__(self, parts: dict[int | None, list[Order]], override_cut_off: bool) -> None:
        self.changes, self._parts = Changes(), parts
        self._now, self._regions, self._calendar = change_time(), Regions(), Calendar()
        self._cut_offs = None if override_cut_off else self._calendar

    def take(self, item: Item, order: Order | None) -> Result:
        fields = dict(item.fields)
        if fields.pop("status", None) == OrderStatus.CANCELLED:
            if order is None:
                return Result(fields.get("reference", ""), Outcome.UNKNOWN, OrderStatus.CANCELLED)
            outcome = self._cancel(item, order)
            for part in self._parts[order.pk]:
                self._cancel(item, part)
        else:
            if code := fields.pop("region", None):
                with item.noting_refusal():
                    fields["region"] = self._regions.find(code)
            if order is None:
                order, outcome = self._add(item, fields), Outcome.ADDED
            else:
                outcome = Outcome.CHANGED if self._change_whole(item, order, fields) else Outcome.UNCHANGED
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

    def _change_whole(self, item: Item, order: Order, fields: dict[str, Any]) -> set[str]:
        if order.erased_at:  # A shop that resends what it has must not bring that back.
            fields = {name: value for name, value in fields.items() if name not in PERSONAL_FIELDS}
        if parts := self._parts[order.pk]:
            with item.noting_refusal("boxes"):
                fields = without_split_boxes(order, parts, fields)
        changed = self._change(item, order, fields)
        for part in parts:
            if not (part.is_cancelled or item.faults):
                self._change(item, part, passed_on(order, changed))
        return changed

    def _change(self, item: Item, order: Order, fields: dict[str, Any]) -> set[str]:
        if not (changed := {name for name, value in fields.items() if getattr(order, name) != value}):
            return changed
        with item.noting_refusal():
            if order.is_cancelled:
                raise Conflict(_("Order %(reference)s is cancelled.") % {"reference": order.reference})
            apply_changes(order, fields, self._now, cut_offs=self._cut_offs)
        for name in changed:  # Also after a refusal: the item may have more faults.
            setattr(order, name, fields[name])
        self._check(item, order, changed)
        self.changes.changed.append(order)
        return changed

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
