"""Applies one of a shortage's remedies to the live orders and fleet, and plans again."""

import math

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import audit
from fleet.calendar import Calendar, DatedWindow
from fleet.errors import Conflict, Refused
from fleet.models import Area, Truck, TruckException, User
from orders.booking import find_window
from orders.models import Order
from orders.services import add_order, change_order
from planning.models import Load, Pick, Plan, Run
from planning.optimizer.problem import Boxes
from planning.optimizer.shortages import Change, ChangeKind
from planning.services.approval import reject
from planning.services.incidents import change_picking
from planning.services.runs import replan_draft
from planning.services.slot import Slot

_COPIED = ("date", "start", "region", "mode", "erased_at", *audit.PERSONAL_FIELDS)


@transaction.atomic
def apply_remedy(plan: Plan, shortage: int, remedy: int, *, by: User) -> Run:
    """The draft is rejected, so a second click cannot apply the remedy twice."""
    reject(plan, by=by)
    try:
        changes = plan.shortages[shortage]["remedies"][remedy]["changes"]
    except IndexError:
        changes = []
    if not changes:
        raise Refused(_("This plan has no such remedy that Crateplan can apply."))
    reason = _("Remedy for %(plan)s, by %(name)s") % {"plan": plan, "name": by.username}
    for change in (Change(**fields) for fields in changes):
        facts = {name: getattr(change, name) for name in ("order", "truck", "area", "window", "boxes")}
        audit.record(plan, "remedied", {name: (None, fact) for name, fact in facts.items() if fact}, by=by)
        match change.kind:
            case ChangeKind.TRUCK_BACK:
                _bring_back(str(change.truck), _window(change), reason)
            case ChangeKind.MORE_PICKING:
                window = _window(change)
                # A running window has only its remaining time in which to pick them.
                boxes = math.ceil((change.boxes or 0) / window.share_left(timezone.now()))
                change_picking(window, Area(str(change.area)), boxes, reason)
            case ChangeKind.MOVE_ORDER:
                window = _window(change)
                _unpin(plan, str(change.order))
                change_order(
                    _order(plan, change), {"date": window.date, "start": window.start}, override_cut_off=True
                )
            case ChangeKind.SPLIT_ORDER:
                _split(_order(plan, change), change.parts)
            case ChangeKind.UNPIN:
                _unpin(plan, str(change.order))
    return replan_draft(plan, by=by)


def _window(change: Change) -> DatedWindow:
    day, start = Slot.from_id(str(change.window))
    window = find_window(Calendar.between(day, day), day, start)
    if window.ends_at <= timezone.now():
        raise Conflict(_("%(window)s has ended. Plan again.") % {"window": window.label})
    return window


def _order(plan: Plan, change: Change) -> Order:
    """As long as it is still the order for which the remedy was worked out."""
    order = Order.objects.select_related("region").get(reference=str(change.order))
    then = next(each for each in plan.run.problem_file.data["orders"] if each["id"] == order.reference)
    if (then["window"], then["region"], then["boxes"]) != (Slot.of(order).id, order.region.code, order.boxes):
        raise Conflict(_("Order %(order)s has changed since this draft. Plan again.") % {"order": order})
    return order


def _bring_back(code: str, window: DatedWindow, reason: str) -> None:
    truck = Truck.objects.filter(code=code, is_active=True, joined__lte=window.date).first()
    if truck is None or truck.journeys.filter(date=window.date, start=window.start).exists():
        raise Conflict(
            _("Truck %(truck)s has already left, or is not in the fleet on that day.") % {"truck": code}
        )
    TruckException.objects.create(
        truck=truck,
        first_day=window.date,
        last_day=window.date,
        start=window.start,
        end=window.end,
        is_on_the_road=True,
        dry_capacity=truck.dry_capacity,
        fresh_capacity=truck.fresh_capacity,
        frozen_capacity=truck.frozen_capacity,
        reason=reason,
    )


def _split(order: Order, parts: tuple[Boxes, ...]) -> None:
    change_order(order, parts[0]._asdict(), override_cut_off=True)
    shared = {name: getattr(order, name) for name in _COPIED} | {"split_from": order.split_from or order}
    for number, part in enumerate(parts[1:], start=2):
        add_order(
            shared | part._asdict() | {"reference": f"{order.reference[:60]}-{number}"}, override_cut_off=True
        )


def _unpin(plan: Plan, reference: str) -> None:
    for rows in (Load, Pick):
        rows.objects.filter(window__plan=plan, order__reference=reference).update(is_pinned=False)
