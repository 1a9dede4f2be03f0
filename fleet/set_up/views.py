from dataclasses import asdict
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.models import Role
from fleet.set_up.capacities import Capacities
from fleet.set_up.kind import Kind, Tally
from fleet.set_up.regions import Regions
from fleet.set_up.trucks import Trucks
from fleet.sheets.findings import FaultyFile
from fleet.sheets.writing import download

KINDS: dict[str, Kind] = {"regions": Regions(), "capacities": Capacities(), "trucks": Trucks()}
_FAULTS_SHOWN = 500


class SheetForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("CSV or xlsx file"), widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"})
    )
    replace = forms.BooleanField(required=False)


def _kind(name: str) -> Kind:
    if name not in KINDS:
        raise Http404
    return KINDS[name]


@for_roles(Role.ADMIN)
def sheet(request: Request, name: str) -> HttpResponse:
    kind = _kind(name)
    form = SheetForm(request.POST, request.FILES) if request.method == "POST" else SheetForm()
    form.fields["replace"].label = kind.removal
    stored = kind.model._default_manager.count()
    context: dict[str, Any] = {
        "name": name,
        "kind": kind,
        "kinds": KINDS,
        "form": form,
        "stored": stored,
        "list_url": reverse(f"admin:fleet_{kind.model._meta.model_name}_changelist"),
    }
    if form.is_valid():
        file, dry_run = form.cleaned_data["file"], "check" in request.POST
        try:
            tally, notices = kind.take(file, replace=form.cleaned_data["replace"], dry_run=dry_run)
        except Refused as refusal:
            faults = refusal.faults[:_FAULTS_SHOWN] if isinstance(refusal, FaultyFile) else []
            context |= {"file_name": file.name, "refusal": refusal, "faults": faults}
        else:
            messages.success(request, _summary(file.name, tally, dry_run))
            if notices:
                messages.warning(request, "\n".join(notices))
            if not dry_run:  # A first file is a step of the home page's checklist.
                return redirect(request.path if stored else "home")
    return render(request, "set_up/sheet.html", context)


def _summary(file_name: str, tally: Tally, dry_run: bool) -> str:
    counts = _("%(new)d new, %(changed)d changed, %(unchanged)d unchanged, %(removed)d removed") % asdict(
        tally
    )
    message = (
        _("%(file)s can be imported: %(counts)s. Nothing was stored.")
        if dry_run
        else _("%(file)s is imported: %(counts)s.")
    )
    return message % {"file": file_name, "counts": counts}


@for_roles(Role.ADMIN)
@require_safe
def export(request: Request, name: str, suffix: str) -> HttpResponse:
    return download(f"{name}.{suffix}", {name: _kind(name).export()})


@for_roles(Role.ADMIN)
@require_safe
def template(request: Request, name: str, suffix: str) -> HttpResponse:
    return download(f"{name}-template.{suffix}", {name: _kind(name).template()})
