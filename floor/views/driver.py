from datetime import timedelta

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import show_refusal
from fleet.models import Role
from floor.forms import PeriodForm, ViewForm
from floor.services.screens.changes import changes_to
from floor.services.trips import driver_day
from floor.views.live import day_context, live
from planning.models import Failure


@for_roles(Role.DRIVER)
@require_safe
@live
def trips(request: Request, stamp: str) -> HttpResponse:
    """The whole day on one page, so that all of it can be read offline."""
    day = ViewForm(request.GET).asked("date").get("date") or driver_day.next_driving_day(request.user)
    found = driver_day.my_trips(request.user, day)
    context = {
        "stamp": stamp,
        "trips": found,
        "current": driver_day.current_trip(found),
        "failures": Failure.choices,
        "changes": changes_to(request.user, day, driver_day.entries(found)),
        # A link on another site must not load a box.
        "may_scan": request.headers.get("Sec-Fetch-Site") not in ("cross-site", "same-site"),
    }
    return render(request, "floor/trips.html", context | day_context(day))


@for_roles(Role.DRIVER)
@require_safe
def my_pay(request: Request) -> HttpResponse:
    today = timezone.localdate()
    last_week = {"first_day": (today - timedelta(days=6)).isoformat(), "last_day": today.isoformat()}
    form, found = PeriodForm(last_week | request.GET.dict()), []
    if form.is_valid():
        try:
            found = driver_day.my_pay(request.user, **form.cleaned_data)
        except Refused as refusal:
            show_refusal(form, refusal)
    return render(request, "floor/pay.html", {"form": form, "statements": found})
