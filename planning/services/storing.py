"""Writes a plan's rows. Only a plan that the evaluator has accepted gets this far."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import asdict
from decimal import Decimal
from typing import Any

from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from fleet.bulk import insert_rows
from fleet.errors import Refused
from fleet.models import Region, Truck
from orders.models import Order
from phrases import pack, phrase, unpack
from planning.models import Load, Pick, Plan, PlanWindow, Run, StoredFile, Trip, TruckPay, money
from planning.optimizer import plan as decisions
from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_to_json
from planning.optimizer.problem import AREAS, UNASSIGNED, Assignment, Problem, Strategy, Window
from planning.optimizer.reasons import undelivered
from planning.optimizer.tariffs import count_homes, trip_km
from planning.services.attention import latest_plan_in_force
from planning.services.difference import difference_from_plan_in_force
from planning.services.shortages import describe_shortages, loaded_orders
from planning.services.slot import Slot
from planning.services.tariff import tariff_of

_BATCH = 5_000


class Priced:
    """A plan with its figures, worked out before any transaction begins. Raises BrokenPlan."""

    def __init__(self, problem: Problem, plan: decisions.Plan) -> None:
        self.problem, self.plan = problem, plan
        self.evaluation = evaluate(problem, plan)
        self.shortages = describe_shortages(problem, plan)
        self.file = StoredFile.of(plan_to_json(plan, self.evaluation))
        # A plan file has its reasons in English alone. These are the same, as phrases.
        self.reasons: dict[str, str] = {}
        self.know_reasons(pack(each) for each in {item.reason for item in undelivered(problem, plan.trips)})

    def know_reasons(self, packed: Iterable[str]) -> None:
        self.reasons |= {unpack(reason): reason for reason in packed}


@transaction.atomic
def store_plan(run: Run, priced: Priced) -> Plan:
    priced.file.save()
    plan = Plan.objects.create(run=run, file=priced.file, **_figures(run, priced))
    pins = {order.id: order.pinned for order in priced.problem.orders if any(order.pinned)}
    for reference in loaded_orders(priced.problem):  # Being loaded is no pin of a supervisor's.
        pins[reference] = pins[reference]._replace(truck=None)
    _write_rows(plan, priced, priced.problem.windows, pins)
    return plan


@transaction.atomic
def revise_plan(
    plan: Plan, priced: Priced, window_ids: Collection[str], pins: Mapping[str, Assignment]
) -> None:
    """Rewrites a draft's figures, and its rows in the windows that changed."""
    StoredFile.objects.filter(pk=plan.file_id).update(packed=priced.file.packed)
    Plan.objects.filter(pk=plan.pk).update(revision=plan.revision + 1, **_figures(plan.run, priced))
    left = Load.objects.filter(window__plan=plan, trip=None)
    priced.know_reasons(left.values_list("reason", flat=True).distinct())  # They date from before the move.
    for slot in map(Slot.from_id, window_ids):
        plan.windows.filter(date=slot.day, start=slot.start).delete()
    plan.truck_pay.all().delete()
    _write_rows(plan, priced, [priced.problem.window_by_id[each] for each in window_ids], pins)


def _figures(run: Run, priced: Priced) -> dict[str, Any]:
    evaluation, plan = priced.evaluation, priced.plan
    total = evaluation.cost.total
    return {f"{part}_cost": money(euros) for part, euros in evaluation.cost._asdict().items()} | {
        "total_cost": money(total),
        "lower_bound": None if plan.lower_bound is None else money(plan.lower_bound),
        "cost_of_bands": _cost_of_bands(plan, total),
        "order_count": len(priced.problem.orders),
        "undelivered_count": evaluation.undelivered,
        "overtime_boxes": evaluation.overtime_boxes,
        "band_excess": evaluation.band_excess._asdict(),
        "rules": asdict(priced.problem.rules),
        "shortages": priced.shortages,
        "difference": difference_from_plan_in_force(run, priced.problem, plan, evaluation),
    }


def _cost_of_bands(plan: decisions.Plan, total: float) -> Decimal | None:
    if plan.cost_without_bands is not None:
        return money(max(0.0, total - plan.cost_without_bands))
    # A fit does not search, so it keeps the figure of the plan that it builds on.
    in_force = latest_plan_in_force()
    return in_force.cost_of_bands if in_force and plan.strategy is Strategy.LEVELING else None


def _write_rows(
    plan: Plan, priced: Priced, windows: Iterable[Window], pins: Mapping[str, Assignment]
) -> None:
    problem = priced.problem
    rows = {window.id: _window_row(plan, priced, window) for window in windows}
    PlanWindow.objects.bulk_create(rows.values())
    references = {pick.order for pick in priced.plan.picks if pick.window in rows}
    references.update(order.id for order in problem.orders if order.window in rows)
    orders = _ids(Order.objects.all(), "reference", references)
    trucks = _ids(Truck.objects.all(), "code", problem.truck_by_id)
    regions = _ids(Region.objects.all(), "code", {trip.region for trip in priced.plan.trips})
    trips = {
        trip: Trip(
            window=rows[trip.window],
            truck_id=trucks[trip.truck],
            region_id=regions[trip.region],
            **_trip_figures(priced, trip),
        )
        for trip in priced.plan.trips
        if trip.window in rows
    }
    Trip.objects.bulk_create(trips.values(), _BATCH)
    _write_loads(priced, rows, trips, orders, pins)
    _write_picks(priced, rows, orders, pins)
    earned = priced.evaluation.truck_pay
    TruckPay.objects.bulk_create(
        TruckPay(
            plan=plan,
            truck_id=trucks[t.id],
            previous_pay=money(t.previous_pay),
            pay=money(earned.get(t.id, 0)),
        )
        for t in problem.trucks_in_service
    )


def _write_loads(
    priced: Priced,
    windows: Mapping[str, PlanWindow],
    trips: Mapping[decisions.Trip, Trip],
    orders: Mapping[str, int],
    pins: Mapping[str, Assignment],
) -> None:
    carried = (
        (row.window_id, orders[order], row.pk, "", pins.get(order, UNASSIGNED).truck == trip.truck)
        for trip, row in trips.items()
        for order in trip.orders
    )
    left = (
        (window.pk, orders[item.order], None, priced.reasons.get(item.reason, item.reason), False)
        for item in priced.plan.undelivered
        if (window := windows.get(priced.problem.order_by_id[item.order].window))
    )
    insert_rows(Load, ("window", "order", "trip", "reason", "is_pinned"), [*carried, *left])


def _write_picks(
    priced: Priced,
    windows: Mapping[str, PlanWindow],
    orders: Mapping[str, int],
    pins: Mapping[str, Assignment],
) -> None:
    slots = {window.id: Slot.from_id(window.id) for window in priced.problem.windows}
    due = {
        key: (connection.ops.adapt_datefield_value(day), connection.ops.adapt_timefield_value(start))
        for key, (day, start) in slots.items()
    }

    def row(pick: decisions.Pick) -> tuple[object, ...]:
        order = priced.problem.order_by_id[pick.order]
        is_pinned = pins.get(order.id, UNASSIGNED).window(pick.area) == pick.window
        boxes = order.to_pick(pick.area)
        return (
            windows[pick.window].pk,
            orders[order.id],
            pick.area.value,
            boxes,
            is_pinned,
            *due[order.window],
        )

    fields = ("window", "order", "area", "boxes", "is_pinned", "due_date", "due_start")
    insert_rows(Pick, fields, (row(pick) for pick in priced.plan.picks if pick.window in windows))


def _ids(rows: QuerySet[Any], field: str, names: Collection[str]) -> dict[str, int]:
    wanted = list(names)
    ids: dict[str, int] = {}
    for first in range(0, len(wanted), _BATCH):
        ids.update(rows.filter(**{f"{field}__in": wanted[first : first + _BATCH]}).values_list(field, "pk"))
    if missing := set(wanted) - set(ids):
        raise Refused(
            phrase(
                "%(name)s was renamed or deleted while it was being planned. Plan again.", name=min(missing)
            )
        )
    return ids


def _window_row(plan: Plan, priced: Priced, window: Window) -> PlanWindow:
    assert window.end, "Snapshots give every window its end and departure."
    assert window.departure
    slot = Slot.from_id(window.id)
    picked = {area: priced.evaluation.picked.get((window.id, area), 0) for area in AREAS}
    is_hiring = priced.plan.strategy is Strategy.MINIMIZATION
    call_outs = sum(is_hiring and (picked[area] > 0 or area in window.staffed) for area in AREAS)
    return PlanWindow(
        plan=plan,
        date=slot.day,
        start=slot.start,
        end=timezone.localtime(window.end).time(),
        departs_at=window.departure,
        ends_at=window.end,
        has_departed=window.has_departed,
        capacity=window.picking_capacity._asdict(),
        picked=picked,
        picking_cost=money(sum(window.picking_cost[area] * boxes for area, boxes in picked.items())),
        call_out_cost=money(window.availability_cost * call_outs),
        off_the_road=[truck.id for truck in priced.problem.trucks if not any(truck.room(window.id))],
    )


def _trip_figures(priced: Priced, trip: decisions.Trip) -> dict[str, Any]:
    problem = priced.problem
    truck, region = problem.truck_by_id[trip.truck], problem.region_by_id[trip.region]
    return {
        "boxes": problem.boxes_of(trip.orders)._asdict(),
        "room": truck.room(trip.window)._asdict(),
        "order_count": len(trip.orders),
        "km": trip_km(region, count_homes([problem.order_by_id[order] for order in trip.orders])),
        "pay": money(priced.evaluation.trip_pay[trip].total),
        "tariff": tariff_of(truck, region),
    }
