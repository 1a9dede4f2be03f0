from collections import Counter, defaultdict
from datetime import time

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import refusal_as_message, show_refusal
from fleet.models import SUPERVISORS, Area, Weekday, WeeklyWindow
from floor.forms import AbsenceForm
from floor.models import Duty
from floor.services.picks import roster
from floor.services.picks.roster import WeeklySlot


def _week() -> tuple[list[time], list[tuple[Weekday, list[WeeklySlot | None]]]]:
    """The windows' starts, and each weekday's windows under them."""
    slots = set(WeeklyWindow.objects.values_list("weekday", "start"))
    starts = sorted({start for _weekday, start in slots})
    rows = [(day, [(day.value, s) if (day, s) in slots else None for s in starts]) for day in Weekday]
    return starts, [(day, cells) for day, cells in rows if any(cells)]


@for_roles(*SUPERVISORS)
def overview(request: Request) -> HttpResponse:
    form = AbsenceForm(request.POST or None, initial={"first_day": timezone.localdate()})
    if form.is_valid():
        try:
            absence = roster.add_absence(**form.cleaned_data)
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            messages.success(request, _("Away: %(absence)s.") % {"absence": absence})
            return redirect("roster")
    on_duty: defaultdict[WeeklySlot | None, Counter[str]] = defaultdict(Counter)
    weekly: Counter[int] = Counter()
    for duty in Duty.objects.filter(picker__in=roster.pickers()):
        on_duty[duty.weekday, duty.start][duty.area] += 1
        weekly[duty.picker_id] += 1
    starts, rows = _week()
    context = {
        "starts": starts,
        "rows": [
            (day, [slot and [(area, on_duty[slot][area]) for area in Area] for slot in cells])
            for day, cells in rows
        ],
        "pickers": [(picker, weekly[picker.pk]) for picker in roster.pickers().order_by("area", "username")],
        "absences": roster.coming_absences(),
        "form": form,
    }
    return render(request, "floor/roster.html", context)


def _field(slot: WeeklySlot) -> str:
    return f"{slot[0]}-{slot[1]:%H%M}"


@for_roles(*SUPERVISORS)
def duties(request: Request, pk: int) -> HttpResponse:
    picker = get_object_or_404(roster.pickers(), pk=pk)
    starts, rows = _week()
    if request.method == "POST":
        given = {slot: request.POST.get(_field(slot), "") for _day, cells in rows for slot in cells if slot}
        with refusal_as_message(request):
            roster.set_duties(picker, {slot: area for slot, area in given.items() if area in Area.values})
            messages.success(request, _("The week of %(name)s is saved.") % {"name": picker})
        return redirect("roster")
    areas = {(duty.weekday, duty.start): duty.area for duty in picker.duties.all()}
    context = {
        "picker": picker,
        "starts": starts,
        "areas": Area.choices,
        "rows": [
            (day, [slot and (_field(slot), slot[1], areas.get(slot)) for slot in cells])
            for day, cells in rows
        ],
    }
    return render(request, "floor/duties.html", context)


@for_roles(*SUPERVISORS)
@require_POST
def remove_absence(request: Request, pk: int) -> HttpResponse:
    roster.remove_absence(pk)
    return redirect("roster")
