"""Turns the orders, the fleet and what has already happened into a problem. Call it under the lock."""

from dataclasses import dataclass, replace
from datetime import date, datetime

from django.db.models import Q, QuerySet

from fleet import clock
from fleet.models import PlanningRules, Region
from planning.models import PlanWindow
from planning.optimizer import problem as model
from planning.services.in_force import OpenPick
from planning.services.snapshot.previous_pay import with_previous_pay
from planning.services.snapshot.resources import Resources, to_region, to_rules
from planning.services.snapshot.work import Work

__all__ = ["Snapshot", "take_snapshot"]


@dataclass(frozen=True, slots=True)
class Snapshot:
    problem: model.Problem
    carried: list[OpenPick]  # Approved picks in its windows for orders that are delivered after them.


def take_snapshot(
    first_day: date,
    days: int,
    now: datetime,
    *,
    pins_from: QuerySet[PlanWindow] | None = None,
    paced_at: datetime | None = None,
) -> Snapshot:
    """`paced_at` is the moment from which a running window's remaining time is counted."""
    rules = PlanningRules.current()
    resources = Resources(first_day, days, now)
    work = Work(resources, pins_from)
    orders = work.orders()
    fixed_picks = work.fixed_picks()
    regions = Region.objects.filter(Q(is_active=True) | Q(code__in={order.region for order in orders}))
    problem = model.Problem(
        name=f"{first_day} to {clock.last_of(first_day, days)}",
        rules=to_rules(rules),
        windows=resources.problem_windows(work.boxes_done, paced_at or now),
        regions=tuple(map(to_region, regions)),
        trucks=resources.problem_trucks(),
        orders=orders,
        fixed_picks=fixed_picks,
    )
    trucks = with_previous_pay(problem, first_day, days, rules.pay_look_back_days)
    return Snapshot(replace(problem, trucks=trucks), work.carried)
