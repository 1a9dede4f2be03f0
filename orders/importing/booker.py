"""Finds a row its region and its window."""

from datetime import date, datetime, time
from typing import TYPE_CHECKING, Any

from django.utils import timezone

from fleet.calendar import Calendar, DatedWindow
from fleet.errors import Refused
from fleet.models import Postcode, Region
from fleet.sheets.findings import Findings
from orders.booking import Regions, check_cut_off, check_takes_orders, find_window
from orders.models import Order
from phrases import phrase

if TYPE_CHECKING:
    from orders.importing.values import Row

_LONGER_THAN_ANY_CODE = 60  # Keeps a stray paragraph out of the message.


class Booker:
    """Needs no query a row.

    Like a change by hand, it checks only what changes: an order may stay in a window that has closed since.
    """

    def __init__(self, findings: Findings, override_cut_off: bool) -> None:
        self.now = timezone.now()
        self._findings = findings
        self._calendar = Calendar()
        self.cut_offs = None if override_cut_off else self._calendar
        self._regions = Regions()
        self._postcodes = {each.code: each.region for each in Postcode.objects.select_related("region")}
        self._lateness: dict[tuple[date, time], str] = {}

    def fields_of(self, row: "Row", order: Order | None) -> dict[str, Any]:
        fields = {name: value for name, value in row.values.items() if name != "region"}
        if region := self._region(row, order):
            fields["region"] = region
        times = {name: fields[name] for name in ("date", "start", "end") if name in fields}
        stays = order is not None and all(getattr(order, name) == value for name, value in times.items())
        if (
            not stays
            and "date" in times
            and "start" in times
            and (window := self._window(row, is_new=order is None))
        ):
            fields["end"] = window.end
        return fields

    def _region(self, row: "Row", order: Order | None) -> Region | None:
        if "region" in row.table.labels and "region" not in row.values:
            return None  # Its cell is faulty, and reported.
        code, postcode = row.values.get("region"), row.values.get("postcode")
        column = "postcode" if postcode and not code else "region"
        try:
            region = self._regions.find(code[:_LONGER_THAN_ANY_CODE]) if code else self._region_of(postcode)
            if order is None or order.region_id != region.pk:
                check_takes_orders(region)
        except Refused as refusal:
            row.report(self._findings, column, refusal.message)
            return None
        return region

    def _region_of(self, postcode: str | None) -> Region:
        if not postcode:
            raise Refused(phrase("Give the region's code, or a postcode."))
        code = "".join(postcode.upper().split())
        # A spreadsheet makes 8001 of 08001.
        if region := self._postcodes.get(code) or self._postcodes.get(code.zfill(5)):
            return region
        raise Refused(
            phrase("No region has this postcode. Give the region, or have an admin add the postcode.")
        )

    def _window(self, row: "Row", *, is_new: bool) -> DatedWindow | None:
        day, start, end = row.values["date"], row.values["start"], row.values.get("end")
        try:
            window = find_window(self._calendar, day, start)
            if self.cut_offs and is_new:
                check_cut_off(self.cut_offs, day, start)
        except Refused as refusal:
            row.report(self._findings, "date" if "date" in refusal.errors else "window", refusal.message)
            return None
        if end is not None and end != window.end:
            remedy = phrase(
                "The window that starts then on %(day)s is %(hours)s. Write that.",
                day=day,
                hours=window.hours,
            )
            column = "end" if "end" in row.table.labels else "window"
            row.report(self._findings, column, remedy)
            return None
        if (day, start) not in self._lateness:
            self._lateness[day, start] = _lateness(window, self.now)
        if notice := self._lateness[day, start]:
            self._findings.notice(notice, row.place)
        return window


def _lateness(window: DatedWindow, now: datetime) -> str:
    if window.ends_at <= now:
        return phrase("the window has already ended. Check the date.")
    if window.cut_off_at <= now:
        return phrase("the window is past its cut-off, so the order may miss its truck.")
    return ""
