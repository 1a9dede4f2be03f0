from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from fleet.access import Request, for_roles
from fleet.models import SUPERVISORS, Role
from orders.models import NEEDS_PLANNING, Order
from planning.models import ACTIVE, Housekeeping, Run, RunStatus, Trip
from planning.services import attention, overview
from planning.services.checklist import checklist
from planning.services.in_force import windows_ahead
from planning.services.past import catch_up
from planning.services.set_up_conflicts import remembered_conflicts

_LANDINGS: dict[str, str] = {Role.PICKER: "picks", Role.DRIVER: "trips", Role.SHOP: "orders"}


@for_roles(*Role)
@require_safe
def home(request: Request) -> HttpResponse:
    if not request.user.supervises:
        return redirect(_LANDINGS[request.user.role])
    catch_up()
    days, last_run = overview.coming_days(), Run.objects.first()
    waiting = Order.objects.filter(status__in=NEEDS_PLANNING, date__gte=timezone.localdate()).order_by("date")
    waiting = waiting.exclude(pk__in=attention.orders_to_rebook()).exclude(pk__in=attention.orders_to_fit())
    conflicts = remembered_conflicts()
    unplanned, drafts = waiting.filter(date__lte=days[-1].date).count(), overview.drafts_waiting()
    active_run, steps = Run.objects.filter(status__in=ACTIVE).first(), checklist()
    failed_run = last_run if last_run and last_run.status == RunStatus.FAILED else None
    context = {
        "days": days,
        "order_count": sum(day.orders for day in days),
        "unplanned": unplanned,
        "later_order": waiting.filter(date__gt=days[-1].date).first(),
        "attention": {name: orders.count() for name, orders in attention.lists().items()},
        "conflicts": [conflict.text for conflict in conflicts],
        "broken_days": {conflict.day for conflict in conflicts},
        "driverless": overview.driverless(Trip.objects.filter(window__in=windows_ahead())),
        "drafts": drafts,
        "active_run": active_run,
        "failed_run": failed_run,
        "in_force": attention.latest_plan_in_force(),
        "marks": Housekeeping.current(),
        "checklist": steps,
        "checklist_leads": steps
        and not (steps.is_set_up and (unplanned or drafts or active_run or failed_run)),
    }
    return render(request, "planning/home.html", context)


@for_roles(*SUPERVISORS)
@require_safe
def attention_lists(request: Request) -> HttpResponse:
    catch_up()
    lists = {
        name: Paginator(orders.select_related("region").order_by("date", "start", "id"), 100).get_page(1)
        for name, orders in attention.lists().items()
    }
    return render(request, "planning/attention.html", lists)
