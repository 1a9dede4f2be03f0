"""Asking for a plan, and calling it off."""

import hashlib
import json
import secrets
from dataclasses import asdict
from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import audit, background, clock
from fleet.errors import Conflict, Refused
from fleet.language import say
from fleet.models import User, lock_planning
from orders.models import IN_THE_WAREHOUSE, Order
from phrases import joined, phrase
from planning.models import ACTIVE, Plan, PlanWindow, Run, RunKind, RunStatus, StoredFile
from planning.optimizer import problem as model
from planning.optimizer.files.problem_file import SIZE_LIMITS, problem_to_json
from planning.optimizer.pins import ContradictoryPins, check_pins
from planning.services.attention import has_ended
from planning.services.in_force import last_approval_number, windows_ahead
from planning.services.snapshot import take_snapshot

_KINDS = {
    "orders": phrase("orders"),
    "windows": phrase("time windows"),
    "regions": phrase("regions"),
    "trucks": phrase("trucks"),
}


def default_first_day() -> date:
    """Today while orders wait for one of its windows, else tomorrow."""
    today = timezone.localdate()
    waiting = Order.objects.filter(date=today, status__in=IN_THE_WAREHOUSE).exclude(has_ended())
    return today if waiting.exists() else clock.tomorrow()


@transaction.atomic
def request_run(
    *,
    by: User | None,
    kind: RunKind = RunKind.PLAN,
    strategy: str | None = None,
    start: date | None = None,
    days: int | None = None,
    time_limit: float | None = None,
    afresh: bool = False,
    release_pins: bool = False,
    pins_of: Plan | None = None,
) -> Run:
    """Stores the problem as it is now, and queues it. Pins come from `pins_of`, or the plan in force."""
    rules, now = lock_planning(), timezone.now()
    strategy, start, days = strategy or rules.strategy, start or default_first_day(), days or rules.days
    pins_from = None if release_pins else pins_of.windows.all() if pins_of else windows_ahead()
    problem = _problem(start, days, now, pins_from)
    data = problem_to_json(problem)
    fingerprint = _fingerprint(problem, data, strategy)
    searches_again = afresh or release_pins or pins_of is not None
    fit_only = kind in (RunKind.FIT, RunKind.REPAIR) or (
        not searches_again and _is_in_force(fingerprint, start, days)
    )
    if not afresh and any(any(order.approved) for order in problem.orders):
        data["replan"] = asdict(model.Replan(float(rules.min_saving), fit_only))
    file = StoredFile.of(data)
    file.save()
    run = Run.objects.create(
        kind=kind,
        strategy=strategy,
        start=start,
        days=days,
        time_limit=time_limit or rules.time_limit,
        seed=secrets.randbelow(2**31),
        requested_by=by,
        created_at=now,
        heard_at=now,
        problem_file=file,
        fingerprint=fingerprint,
        approvals_seen=last_approval_number(),
    )
    if by:
        audit.record(run, "requested", {"strategy": (None, strategy), "days": (None, days)}, by=by)
    transaction.on_commit(lambda: enqueue(run.pk))
    return run


def replan_draft(plan: Plan, *, by: User) -> Run:
    """Plans the same days again around the plan's pins, on today's orders and fleet."""
    run, today = plan.run, timezone.localdate()
    if run.last_day < today:
        raise Conflict(_("The days of this plan have passed."))
    start = max(run.start, today)
    days = (run.last_day - start).days + 1
    return request_run(
        by=by, strategy=run.strategy, start=start, days=days, time_limit=run.time_limit, pins_of=plan
    )


def _problem(start: date, days: int, now: datetime, pins_from: QuerySet[PlanWindow] | None) -> model.Problem:
    last_day = clock.last_of(start, days)
    if start < timezone.localdate(now):
        raise Refused.field("start", _("The past cannot be planned. Start today or later."))
    _check_size(
        "orders", Order.objects.filter(date__range=(start, last_day), status__in=IN_THE_WAREHOUSE).count()
    )
    problem = take_snapshot(start, days, now, pins_from=pins_from).problem
    if not problem.windows:
        days_named = joined(dict.fromkeys([start, last_day]), " – ")
        message = phrase(
            "There is no time window left to plan in %(period)s. An admin adds windows under Set-up.",
            period=days_named,
        )
        raise Refused.field("start", say(message))
    for kind in SIZE_LIMITS:
        _check_size(kind, len(getattr(problem, kind)))
    try:
        check_pins(problem)
    except ContradictoryPins as error:
        message = phrase("The pins cannot all hold. Unpin some of them, or plan without pins.")
        raise Conflict(say(message), {"pins": [say(cause) for cause in error.causes]}) from error
    return problem


def _check_size(kind: str, count: int) -> None:
    if count > SIZE_LIMITS[kind]:
        message = phrase(
            "These days have %(count)s %(kind)s; one plan takes %(limit)s. Plan fewer days.",
            count=count,
            kind=_KINDS[kind],
            limit=SIZE_LIMITS[kind],
        )
        raise Refused.field("days", say(message))


def _fingerprint(problem: model.Problem, data: dict[str, Any], strategy: str) -> str:
    """Leaves out what an order's last plan was, so that approving a plan does not change it."""
    bare = data | {"orders": []}
    orders = [(o.id, o.window, o.region, o.mode, o.boxes, o.picked) for o in problem.orders]
    return hashlib.sha256(json.dumps([strategy, bare, orders]).encode()).hexdigest()


def _is_in_force(fingerprint: str, start: date, days: int) -> bool:
    """Whether a search has run its course on this very problem, and its plan is in force."""
    windows = windows_ahead().filter(date__range=(start, clock.last_of(start, days)))
    searched = windows.filter(
        plan__run__fingerprint=fingerprint,
        plan__run__kind__in=(RunKind.PLAN, RunKind.DAILY),
        plan__run__stop_requested=False,
    )
    return 0 < searched.count() == windows.count()


def enqueue(run_id: int) -> None:
    background.enqueue("planning.tasks.execute_run", run_id, lane=background.Lane.PLANS)


@transaction.atomic
def cancel_run(run: Run) -> None:
    """Ends it without a plan. Its worker notices that it no longer owns the run."""
    active = Run.objects.filter(pk=run.pk, status__in=ACTIVE)
    if active.update(status=RunStatus.CANCELLED, finished_at=timezone.now()):
        audit.record(run, "cancelled")
    run.refresh_from_db()
    if run.status != RunStatus.CANCELLED:
        raise Conflict(_("This run has already ended."))


@transaction.atomic
def stop_run(run: Run) -> None:
    """Ends it early with the best plan found so far."""
    if Run.objects.filter(pk=run.pk, status__in=ACTIVE, stop_requested=False).update(stop_requested=True):
        audit.record(run, "stopped")
    run.refresh_from_db()
    if run.status in (RunStatus.CANCELLED, RunStatus.FAILED):
        raise Conflict(_("This run has already ended."))
