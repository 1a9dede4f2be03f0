"""Every change that people make to an order goes through here."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from fleet import audit
from fleet.calendar import Calendar
from fleet.errors import Conflict, Refused
from fleet.language import say
from fleet.models import Area, lock_planning
from orders.booking import book_window, check_cut_off, check_has_a_box, check_takes_orders
from orders.change_time import change_time
from orders.models import IN_A_PLAN, IN_THE_WAREHOUSE, Order, OrderStatus
from phrases import phrase

_WINDOW_FIELDS = {"date", "start"}
_PLANNED_FIELDS = {*_WINDOW_FIELDS, "region", "mode", *Area.values}
_BEING_WORKED_ON = (OrderStatus.PLANNED, OrderStatus.CHANGED, OrderStatus.LOADED)


@transaction.atomic
def add_order(fields: Mapping[str, Any], *, override_cut_off: bool = False) -> Order:
    lock_planning()
    order = Order(**fields, updated_at=change_time())
    if Order.objects.filter(reference=order.reference).exists():
        message = _("There is already an order %(reference)s.") % {"reference": order.reference}
        raise Refused.field("reference", message)
    _check(order, set(fields))
    if not override_cut_off:
        check_cut_off(Calendar(), order.date, order.start)
    order.save()
    audit.record(order, "added")
    return order


@transaction.atomic
def change_order(order: Order, fields: Mapping[str, Any], *, override_cut_off: bool = False) -> Order:
    lock_planning()
    order.refresh_from_db()
    if fields.get("reference", order.reference) != order.reference:
        raise Refused.field("reference", _("A reference cannot change. Cancel the order and add a new one."))
    if order.is_cancelled:
        raise Conflict(_("Order %(reference)s is cancelled.") % {"reference": order.reference})
    if any(fields.get(name) for name in audit.PERSONAL_FIELDS):
        order.erased_at = None  # Unlike an old file or batch, this is somebody entering it on purpose.
    before = {name: getattr(order, name) for name in fields}
    changed = apply_changes(order, fields, change_time(), cut_offs=None if override_cut_off else Calendar())
    _check(order, changed)
    order.save()
    if changed:
        differences = {name: (before[name], fields[name]) for name in fields if name in changed}
        audit.record(order, "changed", differences)
    return order


@transaction.atomic
def cancel_order(order: Order) -> None:
    lock_planning()
    order.refresh_from_db()
    if not order.is_cancelled:
        apply_cancellation(order, change_time())
        order.save()
        audit.record(order, "cancelled")


def apply_cancellation(order: Order, now: datetime) -> None:
    if order.status == OrderStatus.DELIVERED:
        raise Conflict(_("Order %(reference)s has been delivered.") % {"reference": order.reference})
    # In the warehouse its room may be gone by then, so it would need planning again.
    order.status_if_restored = OrderStatus.NEW if order.status in IN_THE_WAREHOUSE else order.status
    order.status, order.updated_at = OrderStatus.CANCELLED, now


@transaction.atomic
def restore_order(order: Order, *, override_cut_off: bool = False) -> None:
    """Undoes a cancellation."""
    lock_planning()
    order.refresh_from_db()
    if order.is_cancelled:
        if not override_cut_off:
            check_cut_off(Calendar(), order.date, order.start)
        Order.objects.filter(pk=order.pk).set_status(OrderStatus(order.status_if_restored))
        audit.record(order, "restored")


def apply_changes(
    order: Order, fields: Mapping[str, Any], now: datetime, *, cut_offs: Calendar | None = None
) -> set[str]:
    """Sets the fields, and the status that follows, without saving. Returns the fields that differ."""
    changed = {name for name, value in fields.items() if getattr(order, name) != value}
    if order.erased_at:
        changed.difference_update(audit.PERSONAL_FIELDS)
    if changed & _PLANNED_FIELDS and order.status in (OrderStatus.ON_THE_WAY, OrderStatus.DELIVERED):
        message = phrase(
            "Order %(reference)s has left the warehouse: only its contact details can change.",
            reference=order.reference,
        )
        raise Conflict(say(message))  # An import stores it, for readers of any language.
    if cut_offs and changed & _PLANNED_FIELDS:
        check_cut_off(cut_offs, fields.get("date", order.date), fields.get("start", order.start))
        if order.status in _BEING_WORKED_ON:  # Then the window that it leaves counts too.
            check_cut_off(cut_offs, order.date, order.start)
    for name in changed:
        setattr(order, name, fields[name])
    if changed:
        order.updated_at = now
    is_rebooked = order.status == OrderStatus.FAILED and changed & _WINDOW_FIELDS
    if is_rebooked or (order.status in IN_A_PLAN and changed & _PLANNED_FIELDS):
        order.status = OrderStatus.CHANGED
    return changed


def _check(order: Order, changed: set[str]) -> None:
    """Looks only at what changed, so that a note can be added to an order whose window has closed."""
    check_has_a_box(order)
    if "region" in changed:
        check_takes_orders(order.region)
    if changed & _WINDOW_FIELDS:
        book_window(order, Calendar.between(order.date, order.date))
