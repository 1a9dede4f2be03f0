"""The audit trail. It pages by position and never counts, so a year's entries cost what a day's do."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django import forms
from django.db.models import Model
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from fleet import audit
from fleet.access import Request, for_roles
from fleet.audit.wording import kind_label, model_of
from fleet.models import SUPERVISORS, AuditEntry, User
from operations.audit_filters import AuditFilter

PAGE_SIZE = 50


@for_roles(*SUPERVISORS)
@require_safe
def audit_trail(request: Request) -> HttpResponse:
    chosen = AuditFilter(request.GET, AuditEntry.objects.select_related("by"))
    _offer_choices(chosen.form)
    entries = chosen.qs if chosen.is_valid() else chosen.qs.none()
    if (before := request.GET.get("before", "")).isdecimal():
        entries = entries.filter(pk__lt=int(before[:18]))
    found = list(entries[: PAGE_SIZE + 1])
    page = found[:PAGE_SIZE]
    subjects = _subjects(page)
    context = {
        "form": chosen.form,
        "rows": [_row(entry, subjects[entry.kind].get(entry.subject_id)) for entry in page],
        "older": page[-1].pk if len(found) > PAGE_SIZE else None,
    }
    return render(request, "operations/audit.html", context)


def _offer_choices(form: forms.Form) -> None:
    offers = {
        "kind": sorted(
            ((kind, capfirst(kind_label(kind))) for kind in _kinds()), key=lambda pair: str(pair[1])
        ),
        "by": [(user.username, str(user)) for user in User.objects.all()],
    }
    for name, choices in offers.items():
        form.fields[name].widget = forms.Select(choices=[("", _("Any")), *choices])
        form.fields[name].help_text = ""


def _kinds() -> Iterator[str]:
    """By hopping through the index: DISTINCT would read all of it."""
    kinds, last = AuditEntry.objects.order_by("kind").values_list("kind", flat=True), ""
    while last := kinds.filter(kind__gt=last).first() or "":
        yield last


def _subjects(entries: list[AuditEntry]) -> dict[str, dict[int, Model]]:
    """Those that still exist, by kind. Their own labels are in the reader's language."""
    ids = defaultdict(set)
    for entry in entries:
        ids[entry.kind].add(entry.subject_id)
    return {
        kind: model._base_manager.select_related().in_bulk(ids[kind]) if (model := model_of(kind)) else {}
        for kind in ids
    }


def _row(entry: AuditEntry, subject: Any) -> dict[str, Any]:
    return {
        "entry": entry,
        "kind": kind_label(entry.kind),
        "label": str(subject or entry.label),
        "address": subject.get_absolute_url() if hasattr(subject, "get_absolute_url") else None,
        "description": audit.describe(entry),
    }
