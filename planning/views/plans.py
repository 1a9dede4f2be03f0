"""Reading a plan."""

from django.db.models import Prefetch
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from fleet.access import Request, for_roles
from fleet.models import SUPERVISORS, Area
from planning.models import Load, Pick, Plan, PlanWindow, Trip
from planning.pictures import board, charts
from planning.services.overview import driverless
from planning.services.plan_sheets import TABLES
from planning.services.slot import Slot
from planning.views.downloads import plan_download, table_download, workbook_download


def _plan(pk: int) -> Plan:
    return get_object_or_404(Plan.objects.select_related("run", "decided_by"), pk=pk)


@for_roles(*SUPERVISORS)
@require_safe
def plan_page(request: Request, pk: int) -> HttpResponse:
    plan = _plan(pk)
    windows = list(plan.windows.all())
    days = sorted({window.date for window in windows})
    day = next((day for day in days if day.isoformat() == request.GET.get("day")), days[0])
    pins = {"window__plan": plan, "is_pinned": True}
    context = {
        "plan": plan,
        "run": plan.run,
        "days": days,
        "driverless": driverless(Trip.objects.filter(window__plan=plan)) if plan.is_draft else [],
        "day": day,
        "windows_in_force": sum(window.in_force for window in windows),
        "window_count": len(windows),
        "pin_count": Load.objects.filter(**pins).count() + Pick.objects.filter(**pins).count(),
        "board": board.day_board(plan, [window for window in windows if window.date == day]),
        "heat_maps": [charts.heat_map(plan, windows, area) for area in Area],
        "pay": charts.pay_bars(plan),
        "costs": charts.cost_bars(plan),
        "tables": TABLES,
    }
    return render(request, "planning/plan.html", context)


@for_roles(*SUPERVISORS)
@require_safe
def window_page(request: Request, pk: int, window_id: str) -> HttpResponse:
    plan = _plan(pk)
    window = next((each for each in plan.windows.all() if Slot.of(each).id == window_id), None)
    if window is None:
        raise Http404
    loads = Load.objects.select_related("order").order_by("order__reference")
    picks = list(
        window.picks.select_related("order").order_by("order__date", "order__start", "order__reference")
    )
    context = {
        "plan": plan,
        "window": window,
        "trips": window.trips.select_related("truck", "region")
        .prefetch_related(Prefetch("loads", loads))
        .order_by("truck__code"),
        "undelivered": loads.filter(window=window, trip=None),
        "trucks": _trucks_in(window),
        "areas": [
            (area, [pick for pick in picks if pick.area == area], window.picked[area], window.capacity[area])
            for area in Area
        ],
    }
    return render(request, "planning/plan_window.html", context)


@for_roles(*SUPERVISORS)
@require_safe
def order_page(request: Request, pk: int) -> HttpResponse:
    """One order's truck and picks: the keyboard's way to move and pin them."""
    plan, reference = _plan(pk), request.GET.get("reference", "").replace("\0", "")
    rows = {"window__plan": plan, "order__reference": reference}
    load = Load.objects.filter(**rows).select_related("window", "order", "trip__truck").first()
    picks = list(Pick.objects.filter(**rows).select_related("window", "order").order_by("area"))
    if not load and not picks:
        raise Http404
    context = {
        "plan": plan,
        "order": (load or picks[0]).order,
        "load": load,
        "picks": picks,
        "trucks": _trucks_in(load.window) if load else [],
        "windows": [w for w in plan.windows.all() if load and Slot.of(w) <= Slot.of(load.window)],
    }
    return render(request, "planning/plan_order.html", context)


def _trucks_in(window: PlanWindow) -> list[tuple[str, str]]:
    """Those on the road, each with the region that it goes to."""
    regions = dict(window.trips.values_list("truck__code", "region__code"))
    codes = window.plan.truck_pay.exclude(truck__code__in=window.off_the_road).values_list(
        "truck__code", flat=True
    )
    return [(code, regions.get(code, "")) for code in codes]


@for_roles(*SUPERVISORS)
@require_safe
def plan_file(request: Request, pk: int) -> HttpResponse:
    return plan_download(_plan(pk))


@for_roles(*SUPERVISORS)
@require_safe
def plan_workbook(request: Request, pk: int) -> HttpResponse:
    return workbook_download(_plan(pk))


@for_roles(*SUPERVISORS)
@require_safe
def plan_table(request: Request, pk: int, table: str) -> HttpResponse:
    return table_download(_plan(pk), table)
