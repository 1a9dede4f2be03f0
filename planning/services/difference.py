"""How a draft differs from the plan that was in force when it was made."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, QuerySet

from fleet.models import Truck
from planning.models import Journey, Load, PlanWindow, Run, Trip
from planning.optimizer import plan as decisions
from planning.optimizer.evaluate import Evaluation
from planning.optimizer.problem import AREAS, UNASSIGNED, Assignment, Problem, Strategy
from planning.services.in_force import windows_ahead
from planning.services.slot import Slot

LISTED = 200


class Change(NamedTuple):
    order: str
    what: str  # "truck", or an area.
    window: str  # The delivery window's id.
    before: str | None  # A truck's code, or a window's id.
    after: str | None


def difference_from_plan_in_force(
    run: Run, problem: Problem, plan: decisions.Plan, evaluation: Evaluation
) -> dict[str, Any] | None:
    windows = windows_ahead().filter(date__range=(run.start, run.last_day))
    if not windows.exists():
        return None
    has_left = Journey.objects.filter(
        truck=OuterRef("truck"), date=OuterRef("window__date"), start=OuterRef("window__start")
    )
    trips = Trip.objects.filter(~Exists(has_left), window__in=windows)
    planned = plan.assignments()
    changes = [*_changes(problem, planned), *_dropped(problem, planned, trips)]
    added = [change for change in changes if change.what == "truck" and change.before is None]
    dropped = [change for change in changes if change.what == "truck" and change.after is None]
    moved = [change for change in changes if change.before and change.after]
    trucks = sorted({code for c in changes if c.what == "truck" for code in (c.before, c.after) if code})
    drivers = Truck.objects.filter(code__in=trucks, driver__isnull=False).select_related("driver")
    return {
        "added": len(added),
        "dropped": len(dropped),
        "moved": len(moved),
        "kept": sum(each is not None for order in problem.orders for each in order.approved) - len(moved),
        "cost_change": round(evaluation.cost.total - _cost_in_force(run, problem, windows, trips), 2),
        "trucks": trucks,
        "drivers": [str(truck.driver) for truck in drivers],
        "areas": [area for area in AREAS if any(change.what == area for change in changes)],
        "changes": [change._asdict() for change in (moved + dropped + added)[:LISTED]],
    }


def _changes(problem: Problem, planned: dict[str, Assignment]) -> Iterator[Change]:
    for order in problem.orders:
        assignment = planned.get(order.id, UNASSIGNED)
        for what, before, after in zip(Assignment._fields, order.approved, assignment, strict=True):
            if after is not None and after != before:
                yield Change(order.id, what, order.window, before, after)


def _dropped(problem: Problem, planned: dict[str, Assignment], trips: QuerySet[Trip]) -> Iterator[Change]:
    """Orders that leave their trip: cancelled, rebooked, or without a truck now."""
    loads = Load.objects.filter(trip__in=trips).order_by("id")
    for reference, truck, day, start in loads.values_list(
        "order__reference", "trip__truck__code", "window__date", "window__start"
    ):
        order, window = problem.order_by_id.get(reference), Slot(day, start).id
        if not (
            order
            and order.window == window
            and order.is_promised
            and planned.get(reference, UNASSIGNED).truck
        ):
            yield Change(reference, "truck", window, truck, None)


def _cost_in_force(run: Run, problem: Problem, windows: QuerySet[PlanWindow], trips: QuerySet[Trip]) -> float:
    """Of the same windows, without the trips that have left, and with hire counted as the draft counts it."""
    pay = list(trips.values_list("truck__code", "pay"))
    cost = float(sum(window.picking_cost for window in windows) + sum(euros for _, euros in pay))
    if run.strategy == Strategy.MINIMIZATION:
        used = {code for code, _ in pay}
        cost += sum(truck.availability_cost for truck in problem.trucks if truck.hired or truck.id in used)
        for window in windows:
            if planned := problem.window_by_id.get(Slot.of(window).id):
                cost += planned.availability_cost * sum(map(bool, window.picked.values()))
    return cost
