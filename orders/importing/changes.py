"""Orders: what a file's rows add, change and cancel. Nothing here writes to the database."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time
from typing import TYPE_CHECKING, Any

from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.audit import PERSONAL_FIELDS
from fleet.calendar import Calendar, DatedWindow
from fleet.errors import Refused
from fleet.models import Area, Postcode, Region
from fleet.sheets.findings import Findings
from orders.booking import Regions, check_cut_off, check_takes_orders, find_window
from orders.models import Order
from orders.services import apply_cancellation, apply_changes

if TYPE_CHECKING:
    from orders.importing.values import Row

Differences = dict[str, tuple[Any, Any]]  # For each field, its value before and after.

GIVEN_FIELDS = ("date", "start", "region", "mode", *Area.values, *PERSONAL_FIELDS)
_LONGER_THAN_ANY_CODE = 60  # Keeps a stray paragraph out of the message.


@dataclass
class Changes:
    orders: list[Order] = field(default_factory=list)  # All of the four below, in the file's order.
    new: list[Order] = field(default_factory=list)
    changed: list[Order] = field(default_factory=list)
    unchanged: list[Order] = field(default_factory=list)
    cancelled: list[Order] = field(default_factory=list)
    differences: dict[int, Differences] = field(default_factory=dict)  # By id. Storing looks up any missing.


def differences(order: Order, fields: Mapping[str, Any]) -> Differences:
    pairs = ((name, getattr(order, name), fields[name]) for name in GIVEN_FIELDS if name in fields)
    return {name: (before, after) for name, before, after in pairs if before != after}


def work_out_changes(rows: list["Row"], findings: Findings, *, override_cut_off: bool) -> Changes:
    """Checks every row, faulty or not. The result is fit to store only if `findings` has no fault."""
    references = {row.values["reference"] for row in rows if "reference" in row.values}
    stored = Order.objects.select_related("region").in_bulk(references, field_name="reference")
    booker = _Booker(findings, override_cut_off)
    changes = Changes()
    for row in _without_repeats(rows, findings):
        order = stored.get(row.values.get("reference"))
        if row.cancels and order is None:
            findings.notice(_("left out, as a cancelled order that Crateplan never had."), row.place)
            continue
        if order is None:
            order = Order(**booker.fields_of(row, None), created_at=booker.now, updated_at=booker.now)
            changes.new.append(order)
        elif order.is_cancelled:
            if not row.cancels:
                message = _("the order is cancelled in Crateplan and stays so. Restore it on its page.")
                findings.notice(message, row.place)
            changes.unchanged.append(order)
        elif row.cancels:
            _cancel(order, row, booker.now, findings)
            changes.cancelled.append(order)
        elif _change(order, row, booker, findings):
            changes.changed.append(order)
        else:
            changes.unchanged.append(order)
        changes.orders.append(order)
    return changes


def _cancel(order: Order, row: "Row", now: datetime, findings: Findings) -> None:
    try:
        apply_cancellation(order, now)
    except Refused:
        row.report(
            findings, "status", _("The order is delivered, so it cannot be cancelled. Delete the row.")
        )


def _change(order: Order, row: "Row", booker: "_Booker", findings: Findings) -> bool:
    try:
        return bool(apply_changes(order, booker.fields_of(row, order), booker.now, cut_offs=booker.cut_offs))
    except Refused as refusal:
        row.report(findings, "reference", refusal.message)
        return False


def _without_repeats(rows: list["Row"], findings: Findings) -> Iterator["Row"]:
    firsts: dict[str, Row] = {}
    for row in rows:
        reference = row.values.get("reference")
        first = firsts.setdefault(reference, row) if reference else row
        if first is row:
            yield row
        elif _contents(first) == _contents(row):
            findings.notice(_("counted once, as a repeat of an earlier row."), row.place)
        else:
            remedy = _("Row %(row)s has the same reference with other contents. Keep one, or rename one.")
            row.report(findings, "reference", remedy % {"row": first.place})
            yield row  # It may have more faults.


def _contents(row: "Row") -> dict[str, Any]:
    return row.values | {"region": row.values.get("region", "").casefold()}


class _Booker:
    """Finds rows their regions and windows, with no query a row.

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
        if "region" in row.table.header.candidates and "region" not in row.values:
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
            raise Refused(_("Give the region's code, or a postcode."))
        code = "".join(postcode.upper().split())
        # A spreadsheet makes 8001 of 08001.
        if region := self._postcodes.get(code) or self._postcodes.get(code.zfill(5)):
            return region
        raise Refused(_("No region has this postcode. Give the region, or have an admin add the postcode."))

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
            remedy = _("The window that starts then on %(day)s is %(hours)s. Write that.")
            column = "end" if "end" in row.table.header.candidates else "window"
            row.report(self._findings, column, remedy % {"day": clock.day_label(day), "hours": window.hours})
            return None
        if (day, start) not in self._lateness:
            self._lateness[day, start] = _lateness(window, self.now)
        if notice := self._lateness[day, start]:
            self._findings.notice(notice, row.place)
        return window


def _lateness(window: DatedWindow, now: datetime) -> str:
    if window.ends_at <= now:
        return _("the window has already ended. Check the date.")
    if window.cut_off_at <= now:
        return _("the window is past its cut-off, so the order may miss its truck.")
    return ""
