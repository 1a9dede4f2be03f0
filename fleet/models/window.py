from dataclasses import fields

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from fleet import clock
from fleet.models.fields import (
    AmountField,
    Area,
    ClockField,
    CountField,
    Weekday,
    ends_after_start,
    validate_day,
)
from fleet.picking import PickingTerms

_AVAILABILITY_HELP = _("€ for each area that picks in this window. Counted only when hiring the fewest.")
_DEPARTURE_HELP = _("Minutes after the start. The window's own orders must be picked by then.")
_CUT_OFF_HELP = _("Minutes before the start. After that only a supervisor can add or change its orders.")
DEPARTURE_MINUTES = 45
CUT_OFF_MINUTES = 60


def picking_fields(area: str) -> tuple[str, ...]:
    return tuple(f"{area}_{term.name}" for term in fields(PickingTerms))


class PickingColumns(models.Model):
    """One flat row for all three areas, so that the week can be edited as a grid."""

    dry_capacity = CountField(_("dry capacity"), null=True, blank=True)
    dry_pickers = CountField(_("dry pickers"), null=True, blank=True)
    dry_boxes_per_picker = CountField(_("dry boxes per picker"), null=True, blank=True)
    dry_cost = AmountField(_("dry € per box"), null=True, blank=True)
    dry_wage = AmountField(_("dry € per hour"), null=True, blank=True)

    fresh_capacity = CountField(_("fresh capacity"), null=True, blank=True)
    fresh_pickers = CountField(_("fresh pickers"), null=True, blank=True)
    fresh_boxes_per_picker = CountField(_("fresh boxes per picker"), null=True, blank=True)
    fresh_cost = AmountField(_("fresh € per box"), null=True, blank=True)
    fresh_wage = AmountField(_("fresh € per hour"), null=True, blank=True)

    frozen_capacity = CountField(_("frozen capacity"), null=True, blank=True)
    frozen_pickers = CountField(_("frozen pickers"), null=True, blank=True)
    frozen_boxes_per_picker = CountField(_("frozen boxes per picker"), null=True, blank=True)
    frozen_cost = AmountField(_("frozen € per box"), null=True, blank=True)
    frozen_wage = AmountField(_("frozen € per hour"), null=True, blank=True)

    class Meta:
        abstract = True

    def terms(self) -> dict[Area, PickingTerms]:
        return {area: PickingTerms(*(getattr(self, name) for name in picking_fields(area))) for area in Area}


def complaints_about(terms: dict[Area, PickingTerms]) -> list[str]:
    return [f"{area.label}: {complaint}" for area, given in terms.items() for complaint in given.complaints()]


class WeeklyWindow(PickingColumns):
    weekday = models.PositiveSmallIntegerField(_("weekday"), choices=Weekday.choices)
    start = ClockField(_("start"))
    end = ClockField(_("end"))
    availability_cost = AmountField(_("call-out cost"), default=0, help_text=_AVAILABILITY_HELP)
    departure_minutes = CountField(_("trucks leave"), default=DEPARTURE_MINUTES, help_text=_DEPARTURE_HELP)
    cut_off_minutes = CountField(_("order cut-off"), default=CUT_OFF_MINUTES, help_text=_CUT_OFF_HELP)

    class Meta:
        verbose_name = _("weekly time window")
        verbose_name_plural = _("weekly time windows")
        ordering = ["weekday", "start"]
        constraints = [
            models.UniqueConstraint(fields=["weekday", "start"], name="one_weekly_window_per_start"),
            ends_after_start("weekly_window_ends_after_start"),
        ]

    def __str__(self) -> str:
        return f"{self.get_weekday_display()} {clock.hours_label(self.start, self.end)}"

    def clean(self) -> None:
        complaints = complaints_about(self.terms())
        if None not in (self.weekday, self.start, self.end):
            complaints += [
                _("This overlaps %(window)s.") % {"window": other}
                for other in WeeklyWindow.objects.filter(weekday=self.weekday).exclude(pk=self.pk)
                if clock.overlap(self.minutes, other.minutes)
            ]
            if (self.departure_minutes or 0) > len(self.minutes) > 0:
                complaints.append(str(_("Trucks must leave before the window ends.")))
        if complaints:
            raise ValidationError(complaints)

    @property
    def minutes(self) -> range:
        return clock.minutes(self.start, self.end)


class WindowException(PickingColumns):
    """A holiday, a thin shift or an extra one. What it leaves empty stays as in the weekly pattern."""

    date = models.DateField(_("date"), validators=[validate_day])
    start = ClockField(
        _("start"), null=True, blank=True, help_text=_("Leave empty for all of the day's windows.")
    )
    end = ClockField(
        _("end"), null=True, blank=True, help_text=_("Only for an extra window, or one on a closed day.")
    )
    is_closed = models.BooleanField(
        _("closed"), default=False, help_text=_("No picking, no deliveries and no new orders.")
    )
    reason = models.CharField(_("reason"), max_length=200, blank=True)
    availability_cost = AmountField(_("call-out cost"), null=True, blank=True, help_text=_AVAILABILITY_HELP)
    departure_minutes = CountField(_("trucks leave"), null=True, blank=True, help_text=_DEPARTURE_HELP)
    cut_off_minutes = CountField(_("order cut-off"), null=True, blank=True, help_text=_CUT_OFF_HELP)

    class Meta:
        verbose_name = _("window exception")
        verbose_name_plural = _("window exceptions")
        ordering = ["-date", "start"]
        constraints = [
            models.UniqueConstraint(fields=["date", "start"], name="one_exception_per_window"),
            models.UniqueConstraint(
                fields=["date"],
                condition=Q(start=None),
                name="one_exception_per_day",
                violation_error_message=_("This day already has an exception for all of its windows."),
            ),
            models.CheckConstraint(
                name="exception_end_needs_start",
                condition=Q(end=None) | Q(start__isnull=False),
                violation_error_message=_("An end needs a start."),
            ),
            ends_after_start("window_exception_ends_after_start"),
        ]

    def __str__(self) -> str:
        return (
            f"{clock.day_label(self.date)} {self.start:%H:%M}" if self.start else clock.day_label(self.date)
        )
