from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import refusal_as_message, show_refusal
from fleet.models import SUPERVISORS, PlanningRules
from planning.forms import RunForm
from planning.models import Housekeeping, Run, RunStatus
from planning.services import attention, fitting, runs
from planning.views.downloads import problem_download


@for_roles(*SUPERVISORS)
@require_safe
def run_list(request: Request) -> HttpResponse:
    rows = Run.objects.select_related("plan", "requested_by").defer("plan__shortages", "plan__difference")
    return render(
        request, "planning/runs.html", {"page": Paginator(rows, 10).get_page(request.GET.get("page"))}
    )


@for_roles(*SUPERVISORS)
def new_run(request: Request) -> HttpResponse:
    rules = PlanningRules.current()
    usual = {"strategy": rules.strategy, "days": rules.days, "time_limit": rules.time_limit}
    form = RunForm(
        request.POST or None, initial=usual | {"start": request.GET.get("start") or runs.default_first_day()}
    )
    if form.is_valid():
        try:
            return redirect(runs.request_run(by=request.user, **form.cleaned_data))
        except Refused as refusal:
            show_refusal(form, refusal)
    return render(
        request, "planning/new_run.html", {"form": form, "in_force": attention.latest_plan_in_force()}
    )


@for_roles(*SUPERVISORS)
@require_POST
def fit(request: Request) -> HttpResponse:
    with refusal_as_message(request):
        return redirect(fitting.request_fit(by=request.user))
    return redirect("home")


@for_roles(*SUPERVISORS)
@require_safe
def run_page(request: Request, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    if request.htmx and not run.is_active:
        return HttpResponseClientRedirect(
            (run.plan if run.status == RunStatus.DONE else run).get_absolute_url()
        )
    if run.status == RunStatus.DONE:
        return redirect(run.plan)
    context = {"run": run, "marks": Housekeeping.current()}
    return render(request, "planning/run_progress.html" if request.htmx else "planning/run.html", context)


@for_roles(*SUPERVISORS)
@require_POST
def cancel(request: Request, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    with refusal_as_message(request):
        runs.cancel_run(run)
    return redirect(run)


@for_roles(*SUPERVISORS)
@require_POST
def stop(request: Request, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    with refusal_as_message(request):
        runs.stop_run(run)
    return redirect(run)


@for_roles(*SUPERVISORS)
@require_safe
def problem_file(request: Request, pk: int) -> HttpResponse:
    return problem_download(get_object_or_404(Run, pk=pk))
