"""Is the week covered, and what needs a supervisor?"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Count, Exists, OuterRef, QuerySet
from django.utils import timezone

from fleet import clock
from fleet.models import PlanningRules, Truck
from orders.models import NEEDS_PLANNING, Order, OrderStatus
from planning.models import Plan, PlanStatus, PlanWindow, Trip

_DRAFTS_LOOKED_AT = 30  # Undecided daily drafts pile up for ever.


@dataclass
class Day:
    date: date
    by_status: Counter[str] = field(default_factory=Counter)
    plan_id: int | None = None  # In force for its last window.

    @property
    def orders(self) -> int:
        return self.by_status.total()

    @property
    def waiting(self) -> int:
        return sum(self.by_status[status] for status in NEEDS_PLANNING)

    @property
    def on_hold(self) -> int:
        return self.by_status[OrderStatus.ON_HOLD]

    @property
    def failed(self) -> int:
        return self.by_status[OrderStatus.FAILED]

    @property
    def covered(self) -> int:
        return self.orders - self.waiting - self.on_hold - self.failed


def coming_days() -> list[Day]:
    """Today, and as many days after it as a plan usually covers."""
    days = {day: Day(day) for day in clock.days_from(timezone.localdate(), PlanningRules.current().days + 1)}
    span = (min(days), max(days))
    orders = Order.objects.live().filter(date__range=span)
    for day, status, count in orders.values_list("date", "status").annotate(Count("id")):
        days[day].by_status[status] = count
    for day, plan_id in PlanWindow.objects.filter(in_force=True, date__range=span).values_list(
        "date", "plan"
    ):
        days[day].plan_id = plan_id
    return list(days.values())


def drafts_waiting() -> list[Plan]:
    """Newest first, without those that time or a supervisor's approval has overtaken."""
    windows = PlanWindow.objects.filter(plan=OuterRef("pk"), ends_at__gt=timezone.now())
    newest = Plan.objects.filter(status=PlanStatus.DRAFT).values("pk")[:_DRAFTS_LOOKED_AT]
    if not (drafts := list(Plan.objects.filter(Exists(windows), pk__in=newest).select_related("run"))):
        return []
    approvals: defaultdict[date, int] = defaultdict(int)
    since = Plan.objects.filter(approval_number__gt=min(plan.run.approvals_seen for plan in drafts))
    decided = PlanWindow.objects.filter(plan__in=since.filter(decided_by__isnull=False))
    for day, number in (
        decided.filter(date__gte=timezone.localdate()).values_list("date", "plan__approval_number").distinct()
    ):
        approvals[day] = max(approvals[day], number or 0)
    return [
        plan
        for plan in drafts
        if all(
            approvals[day] <= plan.run.approvals_seen
            for day in clock.days_from(plan.run.start, plan.run.days)
        )
    ]


def driverless(trips: QuerySet[Trip]) -> list[str]:
    """The codes of the trucks whose trips nobody will see."""
    trucks = Truck.objects.filter(pk__in=trips.values("truck")).exclude(driver__is_active=True)
    return list(trucks.values_list("code", flat=True))
