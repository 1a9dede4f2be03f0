"""The one door for reports from the floor: each counts once, and one made offline is never dropped."""

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet.errors import Conflict, NotFound, Refused
from fleet.models import Role, User, lock_planning
from floor.models import Action, Problem, Tap
from floor.services.picks import picking
from floor.services.screens import pulse
from floor.services.trips import delivering, loading
from orders.models import Order

_OF_PICKERS: dict[str, Callable[[Tap], bool]] = {
    Action.PICK: picking.pick,
    Action.UNPICK: picking.unpick,
    Action.TAKE_OVER: picking.take_over,
    Action.GIVE_BACK: picking.give_back,
    Action.ITEM_MISSING: picking.report_problem,
    Action.BOX_COUNT: picking.report_problem,
    Action.PUT_BACK: picking.put_back,
    Action.UNDO_PUT_BACK: picking.undo_put_back,
}
_OF_DRIVERS: dict[str, Callable[[Tap], bool]] = {
    Action.LOAD: loading.load,
    Action.UNLOAD: loading.unload,
    Action.DELIVER: delivering.report_outcome,
    Action.FAIL: delivering.report_outcome,
    Action.REOPEN: delivering.report_outcome,
    Action.RETURN: delivering.report_returns,
    Action.BACK: delivering.report_back,
    Action.NOT_BACK: delivering.report_back,
}
_REFUSALS = {kind.http_status: kind for kind in (Refused, NotFound, Conflict)}
_LONGEST_WAIT = timedelta(days=30)  # Beyond this, the phone's clock is more likely wrong.


def report(
    action: Action, *, by: User, key: UUID | None = None, made_at: datetime | None = None, **details: Any
) -> Tap:
    """`made_at` marks a tap that waited offline. If that is refused, a supervisor gets it instead.

    Any other refusal is raised.
    """
    now = timezone.now()
    tap = Tap(action=action, by=by, was_offline=made_at is not None, **details)
    tap.made_at = min(now, max(made_at or now, now - _LONGEST_WAIT))
    with transaction.atomic():
        lock_planning()
        if key and (earlier := Tap.objects.filter(by=by, key=key).first()):
            is_same_order = tap.reference == earlier.reference or (tap.order_id or 0) == earlier.order_id
            if earlier.action != action or not is_same_order:
                raise Conflict.field("key", _("This key was used for another report."))
            # If the answer was lost, its maker has walked on believing in it.
            earlier.was_offline |= tap.was_offline
            tap = earlier
        else:
            tap.key = key or tap.key
            _carry_out(tap)
        if key or tap.had_effect or tap.was_second or _needs_a_supervisor(tap):
            tap.save()
            if _needs_a_supervisor(tap):
                Problem.objects.get_or_create(tap=tap)
    if tap.refusal_status and not tap.was_offline:
        raise _REFUSALS[tap.refusal_status](tap.refusal)
    return tap


def _carry_out(tap: Tap) -> None:
    if tap.order_id is None:
        tap.order = Order.objects.filter(reference=tap.reference).first()
    tap.reference = tap.order.reference if tap.order else tap.reference
    own = _OF_PICKERS if tap.by.role == Role.PICKER else _OF_DRIVERS
    doers = _OF_PICKERS | _OF_DRIVERS if tap.by.supervises else own
    try:
        if tap.action not in doers:
            raise NotFound(_("That is not on your list."))
        with transaction.atomic():
            tap.had_effect = doers[tap.action](tap)
    except Refused as refusal:
        tap.refusal, tap.refusal_status = refusal.message, refusal.http_status
        tap.was_second = isinstance(refusal, picking.PickedByAColleague)
    if tap.was_second:
        pulse.beat(pulse.EVERYBODY)
    elif tap.had_effect:
        pulse.beat(pulse.of_user(tap.by_id))


def _needs_a_supervisor(tap: Tap) -> bool:
    if tap.refusal:
        return tap.was_offline
    was_cancelled = tap.action == Action.DELIVER and tap.order is not None and tap.order.is_cancelled
    return tap.had_effect and (was_cancelled or tap.action in (Action.ITEM_MISSING, Action.BOX_COUNT))
