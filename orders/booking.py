"""What an order must have: a box, a window that exists, and a region that takes orders."""

from datetime import date, time

from django.utils import timezone

from fleet.calendar import Calendar, DatedWindow
from fleet.errors import Conflict, Refused
from fleet.models import Region
from orders.models import Order
from phrases import joined, phrase

_REGIONS_LISTED = 12


def find_window(calendar: Calendar, day: date, start: time) -> DatedWindow:
    if window := calendar.window_at(day, start):
        return window
    if windows := calendar.windows_on(day):
        message = phrase(
            "No window starts at %(start)s on %(day)s. That day has %(windows)s.",
            start=start.isoformat("seconds" if start.second else "minutes"),
            day=day,
            windows=", ".join(window.hours for window in windows),
        )
        raise Refused.field("start", message)
    raise Refused.field("date", phrase("There are no deliveries on %(day)s.", day=day))


def check_cut_off(calendar: Calendar, day: date, start: time) -> None:
    if (window := calendar.window_at(day, start)) and window.cut_off_at <= timezone.now():
        message = phrase(
            "Orders for %(window)s closed %(time)s.",
            window=joined([day, window.hours]),
            time=window.cut_off_at,
        )
        raise Conflict.field("start", message)


class Regions:
    """Finds a region by its code, in any letter case."""

    def __init__(self) -> None:
        self._by_code = {region.code.casefold(): region for region in Region.objects.all()}

    def find(self, code: str) -> Region:
        if region := self._by_code.get(code.casefold()):
            return region
        codes = [region.code for region in self._by_code.values() if region.is_active]
        if not codes:
            raise Refused.field(
                "region", phrase("There are no regions yet. An admin adds them under Set-up.")
            )
        known = ", ".join(codes[:_REGIONS_LISTED]) + ("…" if len(codes) > _REGIONS_LISTED else ".")
        raise Refused.field(
            "region",
            phrase("There is no region %(code)s. The regions are %(known)s", code=code, known=known),
        )


def check_takes_orders(region: Region) -> None:
    if not region.is_active:
        raise Refused.field("region", phrase("Region %(code)s takes no orders.", code=region.code))


def check_has_a_box(order: Order) -> None:
    if not any(order.boxes.values()):
        raise Refused.field("boxes", phrase("An order needs at least one box."))


def book_window(order: Order, calendar: Calendar) -> None:
    """Gives the order the end of the window that it names."""
    window = find_window(calendar, order.date, order.start)
    if window.departs_at <= timezone.now():
        raise Refused.field("date", phrase("The trucks of %(window)s have left.", window=window.label))
    order.end = window.end
