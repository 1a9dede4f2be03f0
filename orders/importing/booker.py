"""Finds a row its region and its window."""

from datetime import date, datetime, time
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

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


class _Complaint(NamedTuple):
    field: str
    remedy: str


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
        # A file repeats few regions and windows, and as few mistakes in them.
        self._find_region, self._find_window = cache(self._work_out_region), cache(self._work_out_window)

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
        found = self._find_region(code, None if code else postcode, order.region_id if order else None)
        if isinstance(found, _Complaint):
            row.report(self._findings, *found)
            return None
        return found

    def _work_out_region(
        self, code: str | None, postcode: str | None, was: int | None
    ) -> Region | _Complaint:
        try:
            region = self._regions.find(code[:_LONGER_THAN_ANY_CODE]) if code else self._region_of(postcode)
            if was != region.pk:
                check_takes_orders(region)
        except Refused as refusal:
            return _Complaint("postcode" if postcode else "region", refusal.message)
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
        found = self._find_window(row.values["date"], row.values["start"], row.values.get("end"), is_new)
        if isinstance(found, _Complaint):
            row.report(
                self._findings, found.field if found.field in row.table.labels else "window", found.remedy
            )
            return None
        window, notice = found
        if notice:
            self._findings.notice(notice, row.place)
        return window

    def _work_out_window(
        self, day: date, start: time, end: time | None, is_new: bool
    ) -> tuple[DatedWindow, str] | _Complaint:
        try:
            window = find_window(self._calendar, day, start)
            if self.cut_offs and is_new:
                check_cut_off(self.cut_offs, day, start)
        except Refused as refusal:
            return _Complaint("date" if "date" in refusal.errors else "window", refusal.message)
        if end not in (None, window.end):
            remedy = phrase(
                "The window that starts then on %(day)s is %(hours)s. Write that.",
                day=day,
                hours=window.hours,
            )
            return _Complaint("end", remedy)
        return window, _lateness(window, self.now)


def _lateness(window: DatedWindow, now: datetime) -> str:
    if window.ends_at <= now:
        return phrase("the window has already ended. Check the date.")
    if window.cut_off_at <= now:
        return phrase("the window is past its cut-off, so the order may miss its truck.")
    return ""
