from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.models import SUPERVISORS, Role
from floor.forms import ViewForm
from floor.services.paper import printing


def _asked(request: Request, *names: str) -> dict[str, Any]:
    return {"date": timezone.localdate()} | ViewForm(request.GET).asked("date", "start", *names)


@for_roles(Role.PICKER, *SUPERVISORS)
@require_safe
def labels(request: Request) -> HttpResponse:
    context: dict[str, Any] = {
        "paper": "a4" if request.GET.get("paper") == "a4" else "roll",
        "site": settings.SITE_URL or request.build_absolute_uri("/").rstrip("/"),
    }
    try:
        context["labels"] = printing.labels(request.user, **_asked(request, "area", "order"))
    except Refused as refusal:
        context["refusal"] = refusal.message
    return render(request, "floor/print/labels.html", context)


@for_roles(Role.PICKER, *SUPERVISORS)
@require_safe
def pick_sheets(request: Request) -> HttpResponse:
    sheets = printing.by_picker(printing.pick_sheets(request.user, **_asked(request, "area")))
    return render(request, "floor/print/picks.html", {"sheets": sheets, "now": timezone.now()})


@for_roles(Role.DRIVER, *SUPERVISORS)
@require_safe
def trip_sheets(request: Request) -> HttpResponse:
    trips = printing.trip_sheets(request.user, **_asked(request, "truck"))
    return render(request, "floor/print/trips.html", {"trips": trips, "now": timezone.now()})
