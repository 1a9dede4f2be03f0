"""When the day goes wrong: one action records it and drafts the repair."""

from datetime import date, time, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import audit, clock
from fleet.calendar import Calendar, DatedWindow
from fleet.errors import Conflict, Refused
from fleet.models import Area, Truck, TruckException, User, WindowException, lock_planning
from orders.booking import find_window
from orders.models import Order, OrderStatus
from planning.models import Load, Pick, Run, RunKind, Stop, StopState
from planning.services.fitting import request_fit
from planning.services.in_force import windows_ahead


def truck_broke_down(
    truck: Truck, *, by: User, first_day: date | None = None, last_day: date | None = None
) -> Run | None:
    """Off the road from now, or from the start of a later day. None: no plan is in force to repair."""
    first_day = first_day or timezone.localdate()
    _take_off_the_road(truck, first_day, last_day or first_day, by)
    return _repair(first_day, by)


@transaction.atomic
def _take_off_the_road(truck: Truck, first_day: date, last_day: date, by: User) -> None:
    lock_planning()
    now = timezone.localtime()
    if first_day < now.date():
        raise Refused.field("first_day", _("The past cannot be changed. Start today or later."))
    if last_day < first_day:
        raise Refused.field("last_day", _("The last day cannot come before the first."))
    off = {"truck": truck, "reason": _("Broke down; reported by %(name)s") % {"name": by.username}}
    audit.record(truck, "broke_down", {"first_day": (None, first_day), "last_day": (None, last_day)}, by=by)
    whole_days_from = first_day
    if first_day == now.date():
        TruckException.objects.create(
            first_day=first_day, last_day=first_day, start=time(now.hour, now.minute), **off
        )
        whole_days_from += timedelta(days=1)
    if whole_days_from <= last_day:
        TruckException.objects.create(first_day=whole_days_from, last_day=last_day, **off)
    days = (first_day, last_day)
    _unload(Stop.objects.filter(truck=truck, state=StopState.LOADED, date__range=days))
    Load.objects.filter(window__in=windows_ahead().filter(date__range=days), trip__truck=truck).update(
        is_pinned=False
    )


def _unload(stops: QuerySet[Stop]) -> None:
    Order.objects.filter(pk__in=stops.values("order"), status=OrderStatus.LOADED).set_status(
        OrderStatus.PLANNED
    )
    stops.delete()


def pickers_missing(
    area: Area,
    day: date,
    *,
    by: User,
    start: time | None = None,
    pickers: int | None = None,
    boxes: int | None = None,
) -> Run | None:
    """Lowers an area's capacity in one window, or in all that are left of the day."""
    _lower_capacity(area, day, start, pickers, boxes, by)
    return _repair(day, by)


@transaction.atomic
def _lower_capacity(
    area: Area, day: date, start: time | None, pickers: int | None, boxes: int | None, by: User
) -> None:
    lock_planning()
    if (pickers is None) == (boxes is None):
        raise Refused.field(
            "pickers", _("Give either the pickers who are missing, or the boxes that they pick.")
        )
    calendar = Calendar.between(day, day)
    windows = calendar.windows_on(day) if start is None else [find_window(calendar, day, start)]
    if not (windows := [window for window in windows if window.ends_at > timezone.now()]):
        raise Refused.field("date", _("No such window is left on %(day)s.") % {"day": clock.day_label(day)})
    for window in windows:
        lost = _boxes_of(pickers or 0, window, area) if boxes is None else boxes
        reason = _("Pickers missing; reported by %(name)s") % {"name": by.username}
        exception = change_picking(window, area, -lost, reason)
        audit.record(exception, "pickers_missing", {"area": (None, area), "boxes": (None, lost)}, by=by)
        planned = windows_ahead().filter(date=day, start=window.start)
        Pick.objects.filter(window__in=planned, area=area).update(is_pinned=False)


def _boxes_of(pickers: int, window: DatedWindow, area: Area) -> int:
    if pace := window.picking(area).boxes_per_picker:
        return pickers * pace
    message = _("Set-up does not say how many boxes a picker does in %(window)s. Give boxes instead.")
    raise Refused.field("pickers", message % {"window": window.label})


def change_picking(window: DatedWindow, area: Area, boxes: int, reason: str) -> WindowException:
    changes = {f"{area}_capacity": max(0, window.picking(area).capacity + boxes), f"{area}_pickers": None}
    return WindowException.objects.update_or_create(
        date=window.date, start=window.start, defaults=changes, create_defaults=changes | {"reason": reason}
    )[0]


def _repair(day: date, by: User) -> Run | None:
    """After the incident's own transaction: it is true whether or not a repair can be drafted."""
    if not windows_ahead().filter(date__gte=day).exists():
        return None
    try:
        return request_fit(by=by, kind=RunKind.REPAIR, around=day)
    except Refused as refusal:
        message = _("It is noted, so do not report it again. But no repair could be drafted.")
        raise Conflict(message, {"repair": [refusal.message, *refusal.details]}) from refusal
