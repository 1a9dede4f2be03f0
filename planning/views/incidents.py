from collections.abc import Callable

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import show_refusal
from fleet.models import SUPERVISORS
from planning.forms import BreakdownForm, PickersMissingForm
from planning.models import Run
from planning.services import incidents


@for_roles(*SUPERVISORS)
def breakdown(request: Request) -> HttpResponse:
    form = BreakdownForm(request.POST or None, initial={"first_day": timezone.localdate()})
    return _report(request, form, incidents.truck_broke_down, _("Truck broke down"))


@for_roles(*SUPERVISORS)
def pickers_missing(request: Request) -> HttpResponse:
    form = PickersMissingForm(request.POST or None, initial={"day": timezone.localdate()})
    return _report(request, form, incidents.pickers_missing, _("Pickers missing"))


def _report(
    request: Request, form: forms.Form, record: Callable[..., Run | None], title: str
) -> HttpResponse:
    if form.is_valid():
        try:
            if repair := record(**form.cleaned_data, by=request.user):
                return redirect(repair)
            messages.success(request, _("Noted. No plan is in force, so there is nothing to repair."))
            return redirect("home")
        except Refused as refusal:
            show_refusal(form, refusal)
    return render(request, "planning/incident.html", {"form": form, "title": title})
