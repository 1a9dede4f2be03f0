"""Fitting late orders into the plan in force."""

from contextlib import suppress
from datetime import date
from itertools import pairwise

from django.db import transaction
from django.db.models import Min
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.calendar import Calendar
from fleet.errors import Conflict, Refused
from fleet.models import PlanningRules, User, lock_planning
from fleet.models.rules import MAX_DAYS
from orders.models import Order, OrderStatus
from planning.models import ACTIVE, Plan, PlanStatus, Run, RunKind
from planning.optimizer.problem import UNASSIGNED
from planning.services import attention
from planning.services.approval import approve, reject
from planning.services.in_force import last_approval_number, windows_ahead
from planning.services.runs import request_run
from planning.services.set_up_conflicts import set_up_conflicts
from planning.services.slot import Slot
from planning.services.storing import Priced


@transaction.atomic
def request_fit(*, by: User | None, kind: RunKind = RunKind.FIT, around: date | None = None) -> Run:
    """Drafts days in force again, moving only what has to move: by default those that first need it."""
    lock_planning()
    if (latest := attention.latest_plan_in_force()) is None:
        raise Conflict(_("No plan is in force. Plan the week first."))
    first, last = _days_in_force(around or _first_trouble())
    return request_run(
        by=by, kind=kind, strategy=latest.run.strategy, start=first, days=(last - first).days + 1
    )


def _first_trouble() -> date:
    days = [
        attention.orders_to_fit().aggregate(first=Min("date"))["first"],
        attention.loads_to_take_off().aggregate(first=Min("window__date"))["first"],
        *(conflict.day for conflict in set_up_conflicts()),
    ]
    on_hold = attention.orders_on_hold().aggregate(first=Min("date"))["first"]
    return min(filter(None, days), default=on_hold or date.min)


def _days_in_force(around: date) -> tuple[date, date]:
    """The unbroken stretch at or after that day. A fit must not plan days that no supervisor has approved."""
    covered, calendar = sorted(set(windows_ahead().values_list("date", flat=True))), Calendar()
    stretches = [[covered[0]]]
    for previous, day in pairwise(covered):
        between = clock.days_from(previous, (day - previous).days)[1:]
        if any(map(calendar.windows_on, between)) or (day - stretches[-1][0]).days >= MAX_DAYS:
            stretches.append([])
        stretches[-1].append(day)
    days = next((each for each in stretches if each[-1] >= around), stretches[-1])
    return days[0], days[-1]


def fit_automatically() -> None:
    if not PlanningRules.current().approves_calm_fits or not _has_news():
        return
    # When it is refused the orders stay on the supervisors' home page, whose button says why.
    with suppress(Refused), transaction.atomic():
        lock_planning()
        if _has_news():
            for draft in Plan.objects.filter(
                status=PlanStatus.DRAFT, run__kind=RunKind.FIT, run__requested_by=None
            ):
                reject(draft, by=None)
            request_fit(by=None)


def _has_news() -> bool:
    """A fit that was left to a supervisor is not made again until something else changes."""
    fits = Run.objects.filter(kind=RunKind.FIT)
    if fits.filter(status__in=ACTIVE).exists():
        return False
    orders = attention.orders_to_fit() | attention.orders_to_take_off()
    last = fits.first()
    if last and last.approvals_seen == last_approval_number():
        orders = orders.filter(updated_at__gte=last.created_at)
    return orders.exists()


def approve_if_calm(draft: Plan, priced: Priced) -> None:
    is_current = draft.run.approvals_seen == last_approval_number()
    if is_current and _moves_nothing_else(priced) and _adds_no_shortage(priced):
        with suppress(Conflict):  # Then it waits for a supervisor, or for the next fit.
            approve(draft, by=None, accept_shortages=True)


def _references(status: OrderStatus) -> set[str]:
    return set(
        Order.objects.filter(status=status, date__gte=timezone.localdate()).values_list(
            "reference", flat=True
        )
    )


def _moves_nothing_else(priced: Priced) -> bool:
    changed, planned = _references(OrderStatus.CHANGED), priced.plan.assignments()
    return all(
        before in (None, after)
        for order in priced.problem.orders
        if order.id not in changed
        for before, after in zip(order.approved, planned.get(order.id, UNASSIGNED), strict=True)
    )


def _adds_no_shortage(priced: Priced) -> bool:
    accepted = {
        (Slot.of(window).id, area): boxes - window.capacity[area]
        for window in windows_ahead()
        for area, boxes in window.picked.items()
    }
    undelivered = {item.order for item in priced.plan.undelivered}
    more_overtime = any(boxes > accepted.get(key, 0) for key, boxes in priced.evaluation.overtime.items())
    return undelivered <= _references(OrderStatus.ON_HOLD) and not more_overtime
