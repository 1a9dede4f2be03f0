from urllib.parse import urlencode

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.models import Role
from floor.forms import ScanForm, ViewForm
from floor.services import scanning
from floor.services.picks import picker_day
from floor.services.picks.put_backs import put_backs
from floor.services.screens import pulse
from floor.services.screens.changes import changes_to
from floor.services.screens.pooling import ALONE, Pool
from floor.views.live import day_context, live


@for_roles(Role.PICKER)
@require_safe
@live
def picks(request: Request, stamp: str) -> HttpResponse:
    asked = ViewForm(request.GET).asked("date", "start")
    day = asked.get("date") or picker_day.next_working_day()
    # A page that is opened, or that follows a tap, sends no stamp and is read afresh.
    pool = Pool(pulse.of_the_floor()) if request.headers.get("X-Stamp") else ALONE
    windows = picker_day.my_day(request.user, day, pool)
    coming = [window for window in windows if not window.has_ended]
    choices = (
        [w for w in windows if w.start == asked.get("start")] or [w for w in coming if w.picks] or coming
    )
    window = choices[0] if choices else windows[-1] if windows else None
    area = window.area if window else request.user.area
    context = {
        "stamp": stamp,
        "windows": windows,
        "window": window,
        "later": next(
            (each for each in windows if window and each.start > window.start and each.picks), None
        ),
        "left_over": picker_day.left_over(windows, window),
        "put_backs": pool.read(("put-backs", area), lambda: put_backs([area])),
        "changes": changes_to(request.user, day, picker_day.entries(request.user, windows)),
    }
    return render(request, "floor/picks.html", context | day_context(day))


@for_roles(Role.PICKER)
@require_safe
def find(request: Request) -> HttpResponse:
    """Opens the window that a scanned box or a typed order is picked in."""
    if not (form := ScanForm(request.GET)).is_valid():
        return redirect("picks")
    try:
        window, line = scanning.find_pick(form.cleaned_data["code"], request.user)
    except Refused as refusal:
        return render(request, "floor/not_found.html", {"message": refusal.message}, status=404)
    query = urlencode({"date": window.date, "start": f"{window.start:%H:%M}"})
    return redirect(f"{reverse('picks')}?{query}#pick-{line.order_id}")


@for_roles(Role.PICKER)
@require_safe
def week(request: Request) -> HttpResponse:
    return render(request, "floor/week.html", {"windows": picker_day.my_week(request.user)})
