"""Every change to an order goes through here."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.calendar import Calendar
from fleet.errors import Conflict, Refused
from fleet.models import Area, lock_planning
from orders.booking import check_takes_orders, find_window
from orders.models import Order, OrderStatus

_PLANNED_FIELDS = {"date", "start", "region", "mode", *Area.values}


@transaction.atomic
def add_order(fields: Mapping[str, Any]) -> Order:
    lock_planning()
    order = Order(**fields)
    if Order.objects.filter(reference=order.reference).exists():
        message = _("There is already an order %(reference)s.") % {"reference": order.reference}
        raise Refused.field("reference", message)
    _check(order, set(fields))
    order.save()
    return order


@transaction.atomic
def change_order(order: Order, fields: Mapping[str, Any]) -> Order:
    lock_planning()
    order.refresh_from_db()
    if fields.get("reference", order.reference) != order.reference:
        raise Refused.field("reference", _("A reference cannot change. Cancel the order and add a new one."))
    if order.is_cancelled:
        raise Conflict(_("Order %(reference)s is cancelled.") % {"reference": order.reference})
    if changed := apply_changes(order, fields, timezone.now()):
        _check(order, changed)
        order.save()
    return order


@transaction.atomic
def cancel_order(order: Order) -> None:
    lock_planning()
    Order.objects.live().filter(pk=order.pk).update(status=OrderStatus.CANCELLED, updated_at=timezone.now())


@transaction.atomic
def restore_order(order: Order) -> None:
    """Undoes a cancellation. Its room may be gone by now, so it needs planning again."""
    lock_planning()
    cancelled = Order.objects.filter(pk=order.pk, status=OrderStatus.CANCELLED)
    cancelled.update(status=OrderStatus.NEW, updated_at=timezone.now())


def apply_changes(order: Order, fields: Mapping[str, Any], now: datetime) -> set[str]:
    """Sets the fields, and the status and times that follow, without saving. Returns those that differ."""
    changed = {name for name, value in fields.items() if getattr(order, name) != value}
    for name in changed:
        setattr(order, name, fields[name])
    if changed:
        order.updated_at = now
    if changed & set(Area.values):
        order.resized_at = now
    if changed & _PLANNED_FIELDS and order.status in (OrderStatus.PLANNED, OrderStatus.ON_HOLD):
        order.status = OrderStatus.CHANGED
    return changed


def _check(order: Order, changed: set[str]) -> None:
    """Looks only at what changed, so that a note can be added to an order whose window has closed."""
    if not any(order.boxes.values()):
        raise Refused.field("boxes", _("An order needs at least one box."))
    if "region" in changed:
        check_takes_orders(order.region)
    if changed & {"date", "start"}:
        window = find_window(Calendar.between(order.date, order.date), order.date, order.start)
        if window.ends_at <= timezone.now():
            names = {"day": clock.day_label(window.date), "hours": window.hours}
            raise Refused.field("date", _("The window %(day)s %(hours)s has ended.") % names)
        order.end = window.end
