"""A supervisor's decision on a draft."""

from django.db import transaction
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import audit
from fleet.errors import Conflict
from fleet.models import User, lock_planning
from orders.models import IN_A_PLAN, IN_THE_WAREHOUSE, Order, OrderStatus
from planning.models import Housekeeping, Load, Pick, Plan, PlanStatus, PlanWindow, Stop, StopState
from planning.services.in_force import last_approval_number, windows_ahead
from planning.services.recheck import Recheck, recheck
from planning.services.slot import Slot

_CONFLICTS_NAMED = 20


class OutOfDate(Conflict):
    def __init__(self, conflicts: list[str]) -> None:
        super().__init__(_("This draft is out of date. Plan again."), {"plan": conflicts[:_CONFLICTS_NAMED]})


@transaction.atomic
def approve(
    plan: Plan, *, by: User | None, accept_shortages: bool = False, revision: int | None = None
) -> None:
    """`revision` is the one that the supervisor looked at."""
    lock_draft(plan)
    if revision not in (None, plan.revision):
        raise Conflict(_("This draft was changed while you were looking at it. Look again."))
    checked = recheck(plan)
    if checked.conflicts:
        raise OutOfDate(checked.conflicts)
    if plan.has_shortages and not accept_shortages:
        message = _("This plan leaves orders undelivered or needs overtime. Accept that to approve it.")
        raise Conflict.field("accept_shortages", message)
    _decide(plan, PlanStatus.APPROVED, by, approval_number=last_approval_number() + 1)
    _put_in_force(plan, checked)
    _update_orders(plan, checked)
    accepted = {"undelivered": (None, plan.undelivered_count), "overtime": (None, plan.overtime_boxes)}
    audit.record(plan, "approved", accepted if plan.has_shortages else None, by=by)
    if by:
        Housekeeping.mark(draft_refusal="")


@transaction.atomic
def reject(plan: Plan, *, by: User | None) -> None:
    lock_draft(plan)
    _decide(plan, PlanStatus.REJECTED, by)
    audit.record(plan, "rejected", by=by)


def lock_draft(plan: Plan) -> None:
    lock_planning()
    plan.refresh_from_db()
    if not plan.is_draft:
        names = {"plan": plan, "status": plan.get_status_display().lower()}
        raise Conflict(_("%(plan)s is no longer a draft: it is %(status)s.") % names)


def _decide(plan: Plan, status: PlanStatus, by: User | None, approval_number: int | None = None) -> None:
    Plan.objects.filter(pk=plan.pk, status=PlanStatus.DRAFT).update(
        status=status, decided_by=by, decided_at=timezone.now(), approval_number=approval_number
    )
    plan.refresh_from_db()


def _put_in_force(plan: Plan, checked: Recheck) -> None:
    """Windows that have ended stay with the plan that was worked."""
    run, now = plan.run, timezone.now()
    same_window = PlanWindow.objects.filter(in_force=True, date=OuterRef("date"), start=OuterRef("start"))
    coming = plan.windows.filter(~Exists(same_window.filter(has_ended=True)), ends_at__gt=now)
    coming.filter(Exists(same_window.filter(has_departed=True)) | Q(departs_at__lte=now)).update(
        has_departed=True
    )
    windows_ahead().filter(date__range=(run.start, run.last_day)).update(in_force=False)
    coming.update(in_force=True)
    Plan.objects.filter(status=PlanStatus.APPROVED).exclude(windows__in_force=True).update(
        status=PlanStatus.SUPERSEDED
    )
    windows = {Slot.of(window): window for window in coming}
    Pick.objects.bulk_create(
        Pick(
            window=windows[pick.slot],
            order_id=pick.order_id,
            area=pick.area,
            boxes=pick.boxes,
            due_date=pick.due.day,
            due_start=pick.due.start,
            is_pinned=pick.is_pinned,
        )
        for pick in checked.carried
    )


def _update_orders(plan: Plan, checked: Recheck) -> None:
    run = plan.run
    loads = Load.objects.filter(window__plan=plan, window__in_force=True)
    waiting = Order.objects.filter(status__in=IN_THE_WAREHOUSE)
    on_a_trip = waiting.filter(pk__in=loads.exclude(trip=None).values("order"))
    stops = Stop.objects.filter(state=StopState.LOADED, date__range=(run.start, run.last_day))
    same_window = loads.filter(
        order=OuterRef("order"), window__start=OuterRef("start"), window__date=OuterRef("date")
    )
    same_truck = same_window.filter(trip__truck=OuterRef("truck"))
    stops.filter(
        Exists(same_window), ~Exists(same_truck)
    ).delete()  # These have outgrown or lost their truck.
    loaded = stops.still_booked().values("order")
    on_a_trip.exclude(pk__in=loaded).set_status(OrderStatus.PLANNED)
    on_a_trip.filter(pk__in=loaded).set_status(OrderStatus.LOADED)
    waiting.filter(pk__in=loads.filter(trip=None).values("order")).set_status(OrderStatus.ON_HOLD)
    # What an automatic fit placed after the snapshot has to be fitted again.
    replaced = plan.windows.filter(in_force=True, date=OuterRef("date"), start=OuterRef("start"))
    left_out = Q(Exists(replaced)) & ~Q(pk__in=loads.values("order"))
    lost_a_pick = Q(pk__in={pick.order_id for pick in checked.unplaced})
    fitted = Order.objects.filter(left_out | lost_a_pick, status__in=IN_A_PLAN, date__gte=run.start)
    fitted.exclude(status=OrderStatus.CHANGED).set_status(OrderStatus.NEW)
