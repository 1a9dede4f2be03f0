from datetime import timedelta
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from fleet import clock
from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import checked, show_refusal
from fleet.models import SUPERVISORS
from planning.models import RunStatus
from studies.analysis.kinds import SCENARIO
from studies.analysis.side_by_side import compare
from studies.forms import ComparisonForm, HistoryForm, YearForm, plans_on_offer
from studies.models import Study
from studies.services.history import History
from studies.services.history_report import history_report
from studies.services.results import side_by_side
from studies.workbook import workbook

USUAL_PERIOD = timedelta(days=27)
_SCENARIOS_OFFERED = 30


@for_roles(*SUPERVISORS)
@require_safe
def comparison(request: Request) -> HttpResponse:
    year, chosen = YearForm(request.GET.dict()), {}
    context: dict[str, Any] = {"year": year}
    try:
        chosen = checked(ComparisonForm(request.GET))
        # A link from one plan's page only ticks that plan.
        if sum(map(len, chosen.values())) > 1 or "working_days" in request.GET:
            context["report"] = report = compare(side_by_side(**chosen), year.days)
            if "xlsx" in request.GET:
                return workbook("side-by-side", report, [_("Side by side")])
    except Refused as refusal:
        context["refusal"] = refusal.message
    scenarios = Study.objects.filter(kind=SCENARIO, status=RunStatus.DONE)
    offered = [*scenarios[:_SCENARIOS_OFFERED], *scenarios.filter(pk__in=chosen.get("scenario", ()))]
    context |= {
        "chosen": chosen,
        "plans": plans_on_offer(*chosen.get("plan", ())),
        "scenarios": list(dict.fromkeys(offered)),
    }
    return render(request, "studies/comparison.html", context)


@for_roles(*SUPERVISORS)
@require_safe
def history(request: Request) -> HttpResponse:
    today = timezone.localdate()
    usual = {"first_day": (today - USUAL_PERIOD).isoformat(), "last_day": today.isoformat()}
    form, context = HistoryForm(usual | request.GET.dict()), {}
    if form.is_valid():
        try:
            found = History(**form.cleaned_data)
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            context["report"] = report = history_report(found)
            if "xlsx" in request.GET:
                period = clock.period_label(found.first_day, found.last_day)
                return workbook(f"history-{found.first_day}-{found.last_day}", report, [_("History"), period])
    return render(request, "studies/history.html", {"form": form, **context})
