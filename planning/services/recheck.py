"""Whether a draft still holds for the orders, the fleet and the floor as they are now."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.language import say
from orders.models import IN_THE_WAREHOUSE
from phrases import area_word, counted
from planning.models import Load, Plan, Stop
from planning.optimizer import plan as decisions
from planning.optimizer.edits import move_order
from planning.optimizer.evaluate import BrokenPlan, evaluate
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.problem import Problem
from planning.services.in_force import OpenPick
from planning.services.snapshot import take_snapshot


@dataclass(frozen=True, slots=True)
class Recheck:
    conflicts: list[str]
    carried: list[OpenPick]  # Picks for later orders, which the draft takes over with its windows.
    unplaced: list[OpenPick]  # Such picks that came after its snapshot. It has kept no room for them.


def recheck(plan: Plan) -> Recheck:
    """New and cancelled orders alone are no conflict."""
    run, now = plan.run, timezone.now()
    if conflicts := [*_newer_approvals(plan), *_days_passed(plan), *_rebooked(plan), *_gone_otherwise(plan)]:
        return Recheck(conflicts, [], [])
    snapshot = take_snapshot(run.start, run.days, now, paced_at=run.created_at)
    file = plan.file.data
    known = {pick["order"] for pick in run.problem_file.data.get("fixed_picks", ())}
    carried = [pick for pick in snapshot.carried if pick.reference in known]
    unplaced = [pick for pick in snapshot.carried if pick.reference not in known]
    draft = plan_from_json(file)
    if conflicts := list(_loaded_otherwise(snapshot.problem, draft)):
        return Recheck(conflicts, [], [])
    problem, draft = _common_part(snapshot.problem, draft, known)
    try:
        overtime = evaluate(problem, draft).overtime
    except BrokenPlan as error:
        return Recheck([say(fault.message) for fault in error.faults], [], [])
    shown = {(item["window"], item["area"]): item["boxes"] for item in file["overtime"]}
    overloads = [
        counted(
            "%(window)s, %(area)s: picking is now %(count)s box over its capacity.",
            "%(window)s, %(area)s: picking is now %(count)s boxes over its capacity.",
            boxes,
            window=problem.window_by_id[window].label,
            area=area_word(area),
        )
        for (window, area), boxes in overtime.items()
        if boxes > shown.get((window, area), 0)
    ]
    return Recheck(list(map(say, overloads)), carried, unplaced)


def _newer_approvals(plan: Plan) -> Iterator[str]:
    run = plan.run
    newer = Plan.objects.filter(
        approval_number__gt=run.approvals_seen, windows__date__range=(run.start, run.last_day)
    )
    # An automatic fit is made again on top of the draft, so it does not count.
    for other in newer.exclude(decided_by=None).distinct():
        names = {"plan": other, "time": clock.moment_label(other.decided_at or timezone.now())}
        yield _("%(plan)s was approved for some of these windows %(time)s.") % names


def _days_passed(plan: Plan) -> Iterator[str]:
    if not plan.windows.filter(ends_at__gt=timezone.now()).exists():
        yield _("All of its windows have ended.")


def _rebooked(plan: Plan) -> Iterator[str]:
    loads = Load.objects.filter(window__plan=plan, order__status__in=IN_THE_WAREHOUSE)
    for load in loads.exclude(pk__in=loads.still_booked().values("pk")).select_related("order"):
        order = load.order
        names = {"order": order, "day": clock.day_label(order.date), "hours": order.hours}
        yield _("Order %(order)s has moved to %(day)s %(hours)s.") % names


def _gone_otherwise(plan: Plan) -> Iterator[str]:
    """What has left since the snapshot must have left as the draft has it."""
    run = plan.run
    stops = Stop.objects.still_booked().filter(
        date__range=(run.start, run.last_day), journey__left_at__gt=run.created_at
    )
    loads = Load.objects.filter(window__plan=plan, order__in=stops.values("order"))
    drafted = dict(loads.values_list("order", "trip__truck"))
    for stop in stops.select_related("order", "truck"):
        if drafted.get(stop.order_id, stop.truck_id) != stop.truck_id:
            yield _on_truck(stop.order.reference, stop.truck.code)
    missed = Load.objects.filter(
        window__plan=plan,
        window__ends_at__lte=timezone.now(),
        trip__isnull=False,
        order__status__in=IN_THE_WAREHOUSE,
    )
    for window in {load.window for load in missed.select_related("window")}:
        yield _("%(window)s has ended, and its orders have not left.") % {"window": window}


def _loaded_otherwise(now: Problem, draft: decisions.Plan) -> Iterator[str]:
    """This snapshot is taken without a supervisor's pins, so its pinned orders are the loaded ones."""
    drafted = draft.assignments()
    for order in now.orders:
        if order.pinned.truck and drafted.get(order.id, order.pinned).truck != order.pinned.truck:
            yield _on_truck(order.id, order.pinned.truck)


def _on_truck(order: str, truck: str) -> str:
    return _("Order %(order)s is already on truck %(truck)s.") % {"order": order, "truck": truck}


def _common_part(now: Problem, draft: decisions.Plan, known: set[str]) -> tuple[Problem, decisions.Plan]:
    """Both without the orders that only one of them has, and without the picks that are done.

    A late order that is loaded by now stays, on its truck: the draft must have room for it there.
    """
    drafted = {order for trip in draft.trips for order in trip.orders} | {
        item.order for item in draft.undelivered
    }
    orders = {order.id: order for order in now.orders if order.id in drafted}
    trips = (replace(trip, orders=tuple(filter(orders.__contains__, trip.orders))) for trip in draft.trips)
    draft = replace(
        draft,
        # A pick in a window that has ended is left out, so that its boxes show as never picked.
        picks=tuple(
            pick
            for pick in draft.picks
            if pick.order in orders
            and orders[pick.order].to_pick(pick.area)
            and pick.window in now.window_by_id
        ),
        trips=tuple(trip for trip in trips if trip.orders),
        undelivered=tuple(item for item in draft.undelivered if item.order in orders),
    )
    for order in now.orders:
        if order.pinned.truck and order.id not in drafted:
            orders[order.id] = replace(order, picked=order.boxes)
            draft = move_order(draft, order, order.pinned.truck)
    fixed = tuple(pick for pick in now.fixed_picks if pick.order in drafted or pick.order in known)
    return replace(now, orders=tuple(orders.values()), fixed_picks=fixed), draft
