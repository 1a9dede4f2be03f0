"""Where a phone's outbox sends to, and where a label's link leads."""

from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import back, checked, refusal_as_message
from fleet.models import SUPERVISORS, Area, Role
from floor.forms import ScanForm, SeenForm, TapForm
from floor.models import Tap
from floor.services import scanning, taps
from floor.services.paper.box_codes import read_code
from floor.services.screens import my_list
from orders.models import Order


def _answer(request: Request, send: Callable[[], Tap]) -> HttpResponse:
    if request.headers.get("X-Sender", str(request.user.pk)) != str(request.user.pk):
        raise PermissionDenied  # Somebody else has logged in on this phone. The tap waits for its maker.
    try:
        tap = send()
    except Refused as refusal:
        return JsonResponse({"accepted": False, "message": refusal.message})
    if tap.refusal:
        return JsonResponse(
            {"accepted": False, "message": f"{tap.refusal} {_('A supervisor will look at it.')}"}
        )
    return JsonResponse({"accepted": True, "message": _confirmation(tap)})


def _confirmation(tap: Tap) -> str:
    if not (tap.box and tap.order):
        return ""
    names = {"order": tap.order, "area": Area(tap.area).label, "number": tap.box}
    names["boxes"] = tap.order.boxes[Area(tap.area)]
    if tap.had_effect:
        return _("Loaded: %(order)s, %(area)s, box %(number)s of %(boxes)s.") % names
    return _("On board already: %(order)s, %(area)s, box %(number)s of %(boxes)s.") % names


@for_roles(Role.PICKER, Role.DRIVER)
@require_POST
def tap(request: Request) -> HttpResponse:
    return _answer(request, lambda: taps.report(**checked(TapForm(request.POST)), by=request.user))


@for_roles(Role.DRIVER)
@require_POST
def scan(request: Request) -> HttpResponse:
    return _answer(request, lambda: scanning.load_box(**checked(ScanForm(request.POST)), by=request.user))


@for_roles(Role.PICKER, Role.DRIVER)
@require_POST
def seen(request: Request) -> HttpResponse:
    if (form := SeenForm(request.POST)).is_valid():
        my_list.acknowledge(request.user, **form.cleaned_data)
    return JsonResponse({"accepted": True, "message": ""})


@for_roles(*SUPERVISORS)
@require_POST
def report_for_the_floor(request: Request) -> HttpResponse:
    with refusal_as_message(request):
        taps.report(**checked(TapForm(request.POST)), by=request.user)
    return back(request, "/")


@for_roles(Role.PICKER, Role.DRIVER, *SUPERVISORS)
@require_safe
def box(request: Request, code: str) -> HttpResponse:
    """Changes nothing itself: the driver's page takes the code as if a hand scanner had typed it."""
    if (found := read_code(code)) is None:
        raise Http404
    if request.user.supervises:
        return redirect(get_object_or_404(Order, pk=found.order_id))
    if request.user.role == Role.PICKER:
        return redirect(f"{reverse('find_pick')}?code={found.code}")
    return redirect(f"{reverse('trips')}?code={found.code}")
