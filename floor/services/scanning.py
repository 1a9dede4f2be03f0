"""What a scanned label means to a picker, and to a driver."""

from typing import Any

from django.utils.translation import gettext as _

from fleet.errors import NotFound, Refused
from fleet.models import User
from floor.models import Action, Tap
from floor.services import taps
from floor.services.paper.box_codes import Box, read_code
from floor.services.picks.pick_lists import PickLine
from floor.services.picks.picker_day import MyWindow, my_day
from orders.models import Order
from planning.models import Picked
from planning.services.in_force import open_picks


def _box(code: str) -> Box:
    if (box := read_code(code)) and Order.objects.filter(pk=box.order_id).exists():
        return box
    raise Refused.field("code", _("That is not the label of a box. Scan it again."))


def load_box(code: str, *, by: User, **sending: Any) -> Tap:
    box = _box(code)
    return taps.report(Action.LOAD, by=by, order_id=box.order_id, area=box.area, box=box.number, **sending)


def find_pick(scanned: str, picker: User) -> tuple[MyWindow, PickLine]:
    """By a label, or by an order's reference."""
    box = None if Order.objects.filter(reference=scanned).exists() else read_code(scanned)
    order = Order.objects.filter(pk=box.order_id) if box else Order.objects.filter(reference=scanned)
    days = [pick.slot.day for pick in open_picks(order)]
    days += Picked.objects.usable().filter(order__in=order).values_list("date", flat=True)
    pk = order.values_list("pk", flat=True).first()
    found = [
        (window, line)
        for day in set(days)
        for window in my_day(picker, day)
        for line in (*window.picks, *window.of_colleagues)
        if line.order_id == pk and (box is None or line.area == box.area)
    ]
    if not found:
        raise NotFound(_("That pick is not on your list."))
    return min(found, key=lambda each: (each[1].is_done, each[0].slot))
