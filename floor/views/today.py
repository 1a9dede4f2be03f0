from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from fleet.access import Request, for_roles
from fleet.forms import back, refusal_as_message
from fleet.models import SUPERVISORS, Area
from floor.forms import ViewForm
from floor.models import Problem
from floor.services import problems
from floor.services.board import board
from floor.services.picks.put_backs import put_backs
from floor.views.live import day_context

_PROBLEMS_SHOWN = 50


@for_roles(*SUPERVISORS)
@require_safe
def today(request: Request) -> HttpResponse:
    day = ViewForm(request.GET).asked("date").get("date") or timezone.localdate()
    windows = board(day)
    context = {
        "windows": sorted(windows, key=lambda window: window.has_ended),  # The running one first.
        "warnings": [
            text for window in reversed(windows) if not window.has_ended for text in window.warnings
        ],
        "problems": problems.open_problems()[:_PROBLEMS_SHOWN],
        "put_backs": [each for each in put_backs(Area.values) if not each.is_done],
    }
    return render(request, "floor/today.html", context | day_context(day))


@for_roles(*SUPERVISORS)
@require_POST
def settle(request: Request, pk: int) -> HttpResponse:
    problem = get_object_or_404(Problem, pk=pk)
    with refusal_as_message(request):
        problems.settle(problem, by=request.user, accept_boxes="accept_boxes" in request.POST)
    return back(request, reverse("today"))
