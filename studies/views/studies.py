import json
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import refusal_as_message, show_refusal
from fleet.models import SUPERVISORS, PlanningRules
from planning.models import Housekeeping, RunStatus
from planning.services.runs import default_first_day
from planning.views.downloads import download
from studies.analysis import knobs
from studies.analysis.changes import Changes
from studies.analysis.kinds import KINDS, SCENARIO, STUDIES
from studies.analysis.sweep import DEFAULT_TIME_LIMIT
from studies.forms import BaseForm, ScenarioForm, StudyForm, YearForm
from studies.models import Study, Variant
from studies.services import requests, results
from studies.workbook import workbook

_page_with_form = require_http_methods(["GET", "HEAD", "POST"])


def _initial(request: Request) -> dict[str, Any]:
    """The address may fill in any field, which is how one scenario leads to the next."""
    usual = {"start": default_first_day(), "days": PlanningRules.current().days}
    given = request.GET.dict() | {"trucks_removed": request.GET.getlist("trucks_removed")}
    return usual | {"seed": 0, "time_limit": int(DEFAULT_TIME_LIMIT)} | given


def _requested(request: Request, form: BaseForm) -> Study | None:
    try:
        return requests.request_study(by=request.user, **form.cleaned_data) if form.is_valid() else None
    except Refused as refusal:
        show_refusal(form, refusal)
        return None


@for_roles(*SUPERVISORS)
@_page_with_form
def studio(request: Request) -> HttpResponse:
    form = StudyForm(request.POST or None, initial=_initial(request))
    if request.POST.get("kind") == SCENARIO:  # Its form starts from the days that were chosen here.
        return redirect(
            reverse("new_scenario", query={name: form[name].data or "" for name in BaseForm.base_fields})
        )
    if study := _requested(request, form):
        return redirect(study)
    page = Paginator(Study.objects.select_related("requested_by"), 20).get_page(request.GET.get("page"))
    context = {"form": form, "studies": STUDIES, "scenario": KINDS[SCENARIO], "page": page}
    return render(request, "studies/studio.html", context)


@for_roles(*SUPERVISORS)
@_page_with_form
def new_scenario(request: Request) -> HttpResponse:
    form = ScenarioForm(request.POST or None, initial=_initial(request))
    if study := _requested(request, form):
        return redirect(study)
    groups = {"rules": [form[name] for name in knobs.RULES], "scales": [form[name] for name in knobs.SCALES]}
    return render(
        request, "studies/new_scenario.html", {"form": form, "today": PlanningRules.current()} | groups
    )


@for_roles(*SUPERVISORS)
@require_safe
def study_page(request: Request, pk: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=pk)
    context: dict[str, Any] = {
        "study": study,
        "kind": KINDS[study.kind],
        "changes": knobs.phrases(Changes.from_json(study.changes)),
        "marks": Housekeeping.current(),
        "again": urlencode(_same_again(study), doseq=True),
    }
    if request.htmx:
        return (
            render(request, "studies/progress.html", context)
            if study.is_active
            else HttpResponseClientRefresh()
        )
    if study.status == RunStatus.DONE:
        year = YearForm(request.GET.dict())
        outcomes, report = results.result_of(study, year.days)
        if "xlsx" in request.GET:
            about = [str(study), study.period, *context["changes"], _("Seed %(seed)d") % {"seed": study.seed}]
            return workbook(f"{study.kind}-{study.pk}", report, about, outcomes.values())
        variants = [
            (key, knobs.label(each), each.figures, knobs.fates(each)) for key, each in outcomes.items()
        ]
        context |= {"year": year, "report": report, "variants": variants}
    return render(request, "studies/study.html", context)


def _same_again(study: Study) -> dict[str, Any]:
    """A form's fields, as they were filled in for the study."""
    changes = {"new_strategy" if name == "strategy" else name: value for name, value in study.changes.items()}
    return changes | {
        "plan": study.plan_number or "",
        "start": study.start.isoformat(),
        "days": study.days,
        "strategy": study.strategy if study.kind == SCENARIO else "",
        "seed": study.seed,
        "time_limit": max(1, round(study.time_limit)),
    }


@for_roles(*SUPERVISORS)
@require_POST
def cancel(request: Request, pk: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=pk)
    with refusal_as_message(request):
        requests.cancel_study(study)
    return redirect(study)


@for_roles(*SUPERVISORS)
@require_POST
def delete(request: Request, pk: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=pk)
    with refusal_as_message(request):
        requests.delete_study(study)
        return redirect("studio")
    return redirect(study)


def problem_download(variant: Variant) -> HttpResponse:
    return download(
        json.dumps(results.problem_file_of(variant)).encode(), f"variant-{variant.pk}-problem.json"
    )


def plan_download(variant: Variant) -> HttpResponse:
    return download(variant.plan_file.content, f"variant-{variant.pk}-plan.json")


@for_roles(*SUPERVISORS)
@require_safe
def variant_problem(request: Request, pk: int) -> HttpResponse:
    return problem_download(get_object_or_404(Variant, pk=pk))


@for_roles(*SUPERVISORS)
@require_safe
def variant_plan(request: Request, pk: int) -> HttpResponse:
    return plan_download(get_object_or_404(Variant, pk=pk))
