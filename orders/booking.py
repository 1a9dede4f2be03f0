"""What an order must have: a box, a window that exists, and a region that takes orders."""

from datetime import date, time

from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.calendar import Calendar, DatedWindow
from fleet.errors import Conflict, Refused
from fleet.models import Region
from orders.models import Order

_REGIONS_LISTED = 12


def find_window(calendar: Calendar, day: date, start: time) -> DatedWindow:
    if window := calendar.window_at(day, start):
        return window
    names = {"day": clock.day_label(day), "start": start.isoformat("seconds" if start.second else "minutes")}
    if windows := calendar.windows_on(day):
        names["windows"] = ", ".join(window.hours for window in windows)
        message = _("No window starts at %(start)s on %(day)s. That day has %(windows)s.")
        raise Refused.field("start", message % names)
    raise Refused.field("date", _("There are no deliveries on %(day)s.") % names)


def check_cut_off(calendar: Calendar, day: date, start: time) -> None:
    if (window := calendar.window_at(day, start)) and window.cut_off_at <= timezone.now():
        names = {"window": window.label, "time": clock.moment_label(window.cut_off_at)}
        raise Conflict.field("start", _("Orders for %(window)s closed %(time)s.") % names)


class Regions:
    """Finds a region by its code, in any letter case."""

    def __init__(self) -> None:
        self._by_code = {region.code.casefold(): region for region in Region.objects.all()}

    def find(self, code: str) -> Region:
        if region := self._by_code.get(code.casefold()):
            return region
        codes = [region.code for region in self._by_code.values() if region.is_active]
        if not codes:
            raise Refused.field("region", _("There are no regions yet. An admin adds them under Set-up."))
        known = ", ".join(codes[:_REGIONS_LISTED]) + ("…" if len(codes) > _REGIONS_LISTED else ".")
        raise Refused.field(
            "region",
            _("There is no region %(code)s. The regions are %(known)s") % {"code": code, "known": known},
        )


def check_takes_orders(region: Region) -> None:
    if not region.is_active:
        raise Refused.field("region", _("Region %(code)s takes no orders.") % {"code": region.code})


def check_has_a_box(order: Order) -> None:
    if not any(order.boxes.values()):
        raise Refused.field("boxes", _("An order needs at least one box."))


def book_window(order: Order, calendar: Calendar) -> None:
    """Gives the order the end of the window that it names."""
    window = find_window(calendar, order.date, order.start)
    if window.departs_at <= timezone.now():
        raise Refused.field("date", _("The trucks of %(window)s have left.") % {"window": window.label})
    order.end = window.end
