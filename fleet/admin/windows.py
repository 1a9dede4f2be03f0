from decimal import Decimal
from itertools import pairwise
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.formats import localize
from django.utils.translation import gettext_lazy as _

from fleet import clock
from fleet.admin.grid import GridAdmin
from fleet.admin.links import sheet_link
from fleet.calendar import Calendar
from fleet.models import Area, Weekday, WeeklyWindow, WindowException
from fleet.models.fields import plain
from fleet.models.window import complaints_about, picking_fields

_TIMES = ("departure_minutes", "cut_off_minutes", "availability_cost")
_PICKING = (
    _("Picking"),
    {
        "description": _(
            "For each area, give a capacity in boxes, or pickers and the boxes that one picks in this "
            "window. Give a cost per box, or an hourly wage with boxes per picker. Capacity 0 closes it."
        ),
        "classes": ["picking-terms"],
        "fields": [picking_fields(area) for area in Area],
    },
)


class WeeklyWindowForm(forms.ModelForm[WeeklyWindow]):
    """Shows what follows from pickers and a wage in the boxes that are left empty."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for area, terms in self.instance.terms().items() if self.instance.pk else ():
            picking = terms.resolve(len(self.instance.minutes))
            self.fields[f"{area}_capacity"].widget.attrs["placeholder"] = picking.capacity
            self.fields[f"{area}_cost"].widget.attrs["placeholder"] = localize(
                Decimal(plain(round(picking.cost_per_box, 2)))
            )


@admin.register(WeeklyWindow)
class WeeklyWindowAdmin(GridAdmin):
    links = [sheet_link("capacities")]
    form = WeeklyWindowForm
    fieldsets = [(None, {"fields": ["weekday", ("start", "end"), *_TIMES]}), _PICKING]  # type: ignore[list-item]
    list_editable = [f"{area}_{term}" for area in Area.values for term in ("capacity", "pickers", "cost")]
    list_display = ["window", *list_editable]
    actions = ["copy_to_every_day"]
    save_as = True

    def get_changelist_form(self, request: HttpRequest, **kwargs: Any) -> Any:
        return super().get_changelist_form(request, form=WeeklyWindowForm, **kwargs)

    @admin.display(description=_("window"), ordering="weekday")
    def window(self, window: WeeklyWindow) -> str:
        return str(window)

    @admin.action(description=_("Copy to the other days of the week, where those hours are free"))
    def copy_to_every_day(self, request: HttpRequest, windows: QuerySet[WeeklyWindow]) -> None:
        copies = 0
        for window in list(windows):
            for weekday in Weekday:
                others = WeeklyWindow.objects.filter(weekday=weekday)
                if not any(clock.overlap(window.minutes, other.minutes) for other in others):
                    window.pk, window.weekday = None, weekday
                    window.save()
                    self.log_addition(request, window, [{"added": {}}])
                    copies += 1
        messages.success(request, _("Windows added: %(count)d.") % {"count": copies})


class WindowExceptionForm(forms.ModelForm[WindowException]):
    def _post_clean(self) -> None:
        super()._post_clean()  # type: ignore[misc]
        if not self.errors:
            for complaint in dict.fromkeys(_complaints(self.instance)):
                self.add_error(None, complaint)


def _complaints(exception: WindowException) -> list[str]:
    """Judges the day as it would be with this exception."""
    changes = [*_TIMES, "end", *(name for area in Area for name in picking_fields(area))]
    if not exception.is_closed and all(getattr(exception, name) is None for name in changes):
        return [str(_("This changes nothing. Tick “closed”, or fill in what is different."))]
    others = list(WindowException.objects.filter(date=exception.date).exclude(pk=exception.pk))
    is_weekly = WeeklyWindow.objects.filter(
        weekday=exception.date.weekday(), start=exception.start or clock.MIDNIGHT
    ).exists()
    if exception.start is not None and exception.end is None and not is_weekly:
        return [str(_("No weekly window starts then. For an extra window, give its end too."))]
    windows = Calendar([*others, exception]).windows_on(exception.date)
    complaints = [
        _("%(one)s would overlap %(other)s.") % {"one": one.hours, "other": other.hours}
        for one, other in pairwise(windows)
        if clock.overlap(one.minutes, other.minutes)
    ]
    return complaints + [
        text for w in windows if exception.start in (None, w.start) for text in complaints_about(w.terms)
    ]


@admin.register(WindowException)
class WindowExceptionAdmin(admin.ModelAdmin[WindowException]):
    form = WindowExceptionForm
    fieldsets = [
        (
            None,
            {
                "description": _(
                    "A holiday, a thin shift or an extra one. What you leave empty stays as usual."
                ),
                "fields": ["date", "start", "end", "is_closed", "reason", *_TIMES],
            },
        ),
        _PICKING,  # type: ignore[list-item]
    ]
    list_display = [
        "date",
        "start",
        "is_closed",
        "dry_capacity",
        "fresh_capacity",
        "frozen_capacity",
        "reason",
    ]
    list_filter = ["is_closed"]
    search_fields = ["reason"]
    date_hierarchy = "date"
