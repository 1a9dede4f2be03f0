"""The supervisor has the last word: moves on a draft, and pins that later plans keep."""

from collections import defaultdict
from dataclasses import asdict, dataclass, replace

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from fleet import audit
from fleet.errors import Conflict, Refused
from fleet.language import say
from fleet.models import lock_planning
from planning.models import Load, Pick, Plan, PlanStatus, Stop
from planning.optimizer import edits
from planning.optimizer import plan as decisions
from planning.optimizer.evaluate import BrokenPlan, Evaluation, evaluate
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.problem import UNASSIGNED, Area, Assignment, Problem
from planning.services.approval import lock_draft
from planning.services.slot import Slot
from planning.services.storing import Priced, revise_plan


@dataclass(frozen=True, slots=True)
class Target:
    """An order's load (order), one of its picks (order and area), or a trip (window and truck)."""

    order: str = ""
    area: str = ""
    window: str = ""
    truck: str = ""

    @property
    def facts(self) -> dict[str, tuple[str | None, str | None]]:
        """For the audit trail."""
        return {name: (None, value) for name, value in asdict(self).items() if value}


@transaction.atomic
def set_pin(plan: Plan, target: Target, *, pinned: bool) -> None:
    """A pin changes no assignment, so a plan in force takes one too."""
    lock_planning()
    plan.refresh_from_db()
    if plan.status not in (PlanStatus.DRAFT, PlanStatus.APPROVED):
        raise Conflict(_("Only a draft or a plan in force can have pins."))
    rows = _rows(plan, target)
    rows.update(is_pinned=pinned)
    audit.record(plan, "pinned" if pinned else "unpinned", target.facts)
    if not plan.is_draft:  # Else approving a draft that is waiting would drop the pin.
        same = ("order", "window__date", "window__start", "area" if target.area else "trip__truck")
        twins = rows.filter(**{field: OuterRef(field) for field in same})
        drafted = rows.model.objects.filter(
            order__in=rows.values("order"), window__plan__status=PlanStatus.DRAFT
        )
        drafted.filter(Exists(twins)).update(is_pinned=pinned)


def _rows(plan: Plan, target: Target) -> QuerySet[Load] | QuerySet[Pick]:
    rows: QuerySet[Load] | QuerySet[Pick]
    if target.area:
        rows = Pick.objects.filter(window__plan=plan, order__reference=target.order, area=target.area)
    elif target.order:
        rows = Load.objects.filter(window__plan=plan, order__reference=target.order, trip__isnull=False)
    else:
        windows = [window for window in plan.windows.all() if Slot.of(window).id == target.window]
        rows = Load.objects.filter(window__in=windows, trip__truck__code=target.truck)
    if not rows.exists():
        raise Refused(_("This plan has no such load, pick or trip."))
    return rows


def move(plan: Plan, target: Target, to: str) -> None:
    """`to` is a window's id for a pick, else a truck's code. What is moved by hand is pinned there."""
    problem = _without_pins(problem_from_json(plan.run.problem_file.data))
    revision, before = plan.revision, plan_from_json(plan.file.data)
    after = _moved(problem, before, target, to)
    try:
        priced = Priced(
            problem, _with_honest_bound(after, evaluate(problem, before), evaluate(problem, after))
        )
    except BrokenPlan as error:
        causes = [
            _("Rule %(rule)d: %(fault)s") % {"rule": f.rule, "fault": say(f.message)}
            if f.rule
            else say(f.message)
            for f in error.faults
        ]
        raise Conflict(_("That move breaks a rule."), {"to": causes}) from error
    old, new = before.assignments(), after.assignments()
    moved = [order for order, assignment in new.items() if assignment != old.get(order)]
    with transaction.atomic():
        lock_draft(plan)
        if plan.revision != revision:
            raise Conflict(_("Someone else has just changed this draft. Try again."))
        _check_not_loaded([order for order in moved if new[order].truck != old.get(order, UNASSIGNED).truck])
        pins, windows = pins_of(plan), set()
        field = target.area or "truck"
        for order in moved:
            pins[order] = pins[order]._replace(**{field: getattr(new[order], field)})
            windows |= (
                {getattr(old[order], field), to} if target.area else {problem.order_by_id[order].window}
            )
        revise_plan(plan, priced, windows, pins)
        if moved:
            origin = getattr(old.get(moved[0], UNASSIGNED), field)
            audit.record(plan, "moved", target.facts | {"window" if target.area else "truck": (origin, to)})
    plan.refresh_from_db()


def _without_pins(problem: Problem) -> Problem:
    orders = (replace(order, pinned=UNASSIGNED) if any(order.pinned) else order for order in problem.orders)
    return replace(problem, orders=tuple(orders))


def _moved(problem: Problem, plan: decisions.Plan, target: Target, to: str) -> decisions.Plan:
    if not target.order:
        for trip in plan.trips:
            if (trip.window, trip.truck) == (target.window, target.truck):
                return edits.move_trip(plan, trip, to)
        raise Refused(_("This plan has no such trip."))
    if target.order not in problem.order_by_id:
        raise Refused.field(
            "order", _("This plan does not deliver order %(order)s.") % {"order": target.order}
        )
    if target.area:
        return edits.move_pick(plan, decisions.Pick(target.order, Area(target.area), to))
    return edits.move_order(plan, problem.order_by_id[target.order], to)


def _with_honest_bound(plan: decisions.Plan, before: Evaluation, after: Evaluation) -> decisions.Plan:
    """The bound was proven for plans that rank as well as the one found, and keep its pins."""
    ranks_as_well = after.overtime_boxes <= before.overtime_boxes and all(
        now <= then for now, then in zip(after.band_excess, before.band_excess, strict=True)
    )
    holds = ranks_as_well and plan.lower_bound is not None and plan.lower_bound <= after.cost.total
    return plan if holds else replace(plan, lower_bound=None)


def _check_not_loaded(references: list[str]) -> None:
    if stop := Stop.objects.still_booked().filter(order__reference__in=references).first():
        names = {"order": stop.order, "truck": stop.truck}
        raise Conflict(_("Order %(order)s is already on truck %(truck)s.") % names)


def pins_of(plan: Plan) -> defaultdict[str, Assignment]:
    pins: defaultdict[str, Assignment] = defaultdict(Assignment)
    pinned = {"window__plan": plan, "is_pinned": True}
    for order, truck in Load.objects.filter(**pinned).values_list("order__reference", "trip__truck__code"):
        pins[order] = pins[order]._replace(truck=truck)
    picks = Pick.objects.filter(**pinned).values_list(
        "order__reference", "area", "window__date", "window__start"
    )
    for order, area, day, start in picks:
        pins[order] = pins[order]._replace(**{area: Slot(day, start).id})
    return pins
