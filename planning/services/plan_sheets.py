"""A plan as tables, with the figures that it was priced with."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from fleet.language import say
from fleet.models import Area
from planning.models import Load, Pick, Plan, Trip
from planning.services.slot import Slot

Rows = Iterator[Sequence[object]]

_BY_WINDOW = ("window__date", "window__start")
_WINDOW = (*_BY_WINDOW, "window__end")


def _window_columns() -> tuple[str, ...]:
    return _("Date"), _("From"), _("Until")


def _summary(plan: Plan) -> Rows:
    run = plan.run
    yield _("Figure"), _("Value")
    yield _("Plan"), plan.pk
    yield _("Status"), plan.get_status_display()
    yield _("Strategy"), run.get_strategy_display()
    yield _("First day"), run.start
    yield _("Last day"), run.last_day
    yield _("Orders as of"), run.created_at
    yield _("Orders"), plan.order_count
    yield _("Orders without a truck"), plan.undelivered_count
    yield _("Boxes in overtime"), plan.overtime_boxes
    yield _("Trips"), Trip.objects.filter(window__plan=plan).count()
    yield _("Picking €"), plan.picking_cost
    yield _("Travel €"), plan.travel_cost
    yield _("Charges €"), plan.charges_cost
    yield _("Handling €"), plan.handling_cost
    yield _("Hire and call-outs €"), plan.availability_cost
    yield _("Total €"), plan.total_cost
    yield _("Least possible €"), plan.lower_bound


def _picks(plan: Plan) -> Rows:
    yield *_window_columns(), _("Area"), _("Order"), _("Boxes"), _("Delivery date"), _("Delivery from")
    labels = {area: str(label) for area, label in Area.choices}
    picks = Pick.objects.filter(window__plan=plan).order_by(*_BY_WINDOW, "area", "order__reference")
    columns = (*_WINDOW, "area", "order__reference", "boxes", "due_date", "due_start")
    for day, start, end, area, *rest in picks.values_list(*columns):
        yield day, start, end, labels[area], *rest


def _trips(plan: Plan) -> Rows:
    yield *_window_columns(), _("Truck"), _("Region"), _("Orders"), *Area.labels, _("Km"), _("Pay €")
    trips = Trip.objects.filter(window__plan=plan).order_by(*_BY_WINDOW, "truck__code")
    columns = (*_WINDOW, "truck__code", "region__code", "order_count", "boxes", "km", "pay")
    for *which, boxes, km, pay in trips.values_list(*columns):
        yield *which, *(boxes[area] for area in Area.values), round(km, 1), pay


def _orders(plan: Plan) -> Rows:
    """Nothing of the order as it is now: it may have changed since, and this is the plan."""
    yield _("Order"), *_window_columns(), _("Truck"), _("Region"), _("Why it has no truck")
    loads = Load.objects.filter(window__plan=plan).order_by(
        *_BY_WINDOW, "trip__truck__code", "order__reference"
    )
    columns = ("order__reference", *_WINDOW, "trip__truck__code", "trip__region__code", "reason")
    for *which, reason in loads.values_list(*columns):
        yield *which, say(reason) or None


def _pay(plan: Plan) -> Rows:
    yield _("Truck"), _("Previous pay €"), _("Pay €"), _("Total €")
    for each in plan.truck_pay.select_related("truck"):
        yield each.truck.code, each.previous_pay, each.pay, each.total


def _shortages(plan: Plan) -> Rows:
    kinds = {"undelivered": _("No truck"), "overtime": _("Overtime"), "band": _("Outside a band")}
    yield _("Shortage"), _("Date"), _("From"), _("Area"), _("Orders"), _("Cause"), _("Remedies")
    for each in plan.shortages:
        yield (
            kinds[each["kind"]],
            *(Slot.from_id(each["window"]) if each["window"] else (None, None)),
            dict(Area.choices).get(each["area"]),
            ", ".join(each["orders"]),
            say(each["cause"]),
            " ".join(say(remedy["text"]) for remedy in each["remedies"]),
        )


class Table(NamedTuple):
    title: StrOrPromise
    rows: Callable[[Plan], Rows]


TABLES = {
    "summary": Table(gettext_lazy("Summary"), _summary),
    "picks": Table(gettext_lazy("Picks"), _picks),
    "trips": Table(gettext_lazy("Trips"), _trips),
    "orders": Table(gettext_lazy("Orders"), _orders),
    "pay": Table(gettext_lazy("Pay"), _pay),
    "shortages": Table(gettext_lazy("Shortages"), _shortages),
}
