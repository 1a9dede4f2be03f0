"""Pickers' and drivers' pages."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from fleet.access import Request, for_roles
from fleet.forms import back, checked, refusal_as_message
from fleet.models import SUPERVISORS, Role
from planning.forms import DayForm, PickReportForm, StopReportForm
from planning.models import PlanWindow
from planning.services import floor
from planning.services.work_lists import FloorWindow, picks_on, trips_on


@for_roles(Role.PICKER)
@require_safe
def picks(request: Request) -> HttpResponse:
    area = request.user.area
    day = _day(request, PlanWindow.objects.filter(**{f"picked__{area}__gt": 0}))
    return render(request, "floor/picks.html", _context(day, picks_on(day, area)))


@for_roles(Role.DRIVER)
@require_safe
def trips(request: Request) -> HttpResponse:
    day = _day(request, PlanWindow.objects.filter(trips__truck__driver=request.user), _is_out(request))
    return render(request, "floor/trips.html", _context(day, trips_on(day, request.user)))


def _is_out(request: Request) -> bool:
    """A trip that has left is in no newer plan."""
    now = timezone.now()
    return any(trip.has_left and trip.ends_at > now for trip in trips_on(timezone.localdate(), request.user))


def _day(request: Request, with_work: QuerySet[PlanWindow], works_today: bool = False) -> date:
    """The day asked for, or else that of the next work."""
    if (form := DayForm(request.GET)).is_valid():
        asked: date = form.cleaned_data["date"]
        return asked
    coming = with_work.filter(in_force=True, ends_at__gt=timezone.now()).first()
    return coming.date if coming and not works_today else timezone.localdate()


def _context(day: date, windows: Sequence[FloorWindow]) -> dict[str, Any]:
    now = timezone.now()
    return {
        "day": day,
        "is_today": day == timezone.localdate(),
        "previous_day": day - timedelta(days=1),
        "next_day": day + timedelta(days=1),
        "windows": windows,
        "current": next((window for window in windows if window.ends_at > now), None),
    }


@for_roles(Role.PICKER, *SUPERVISORS)
@require_POST
def report_pick(request: Request) -> HttpResponse:
    with refusal_as_message(request):
        floor.report_pick(**checked(PickReportForm(request.POST)), by=request.user)
    return back(request, "/")


@for_roles(Role.DRIVER, *SUPERVISORS)
@require_POST
def report_stop(request: Request) -> HttpResponse:
    with refusal_as_message(request):
        floor.report_stop(**checked(StopReportForm(request.POST)), by=request.user)
    return back(request, "/")
