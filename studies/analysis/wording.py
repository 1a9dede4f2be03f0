"""The words that all reports share."""

import math
from datetime import datetime

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fleet import clock
from fleet.models import Area
from fleet.templatetags.figures import euros, number
from studies.analysis.figures import Figures
from studies.analysis.verdict import doubt, is_proven

DEFAULT_WORKING_DAYS = 300
MOST_WORKING_DAYS = 366
_MOST_PLACES = 3


def window_name(figures: Figures, window_id: str) -> str:
    return moment_name(_start(figures, window_id))


def window_hour(figures: Figures, window_id: str) -> str:
    return f"{datetime.fromisoformat(_start(figures, window_id)):%H:%M}"


def _start(figures: Figures, window_id: str) -> str:
    return next(window.start for window in figures.windows if window.id == window_id)


def moment_name(iso: str) -> str:
    start = datetime.fromisoformat(iso)
    return f"{clock.day_label(start.date())} {start:%H:%M}"


def slot_name(figures: Figures, region: str, window_id: str) -> str:
    return f"{region}, {window_name(figures, window_id)}"


def per_year(amount: float, figures: Figures, working_days: int) -> float:
    return amount / max(1, figures.days) * working_days


def yearly(amount: float, figures: Figures, working_days: int) -> str:
    return ngettext(
        "That is %(euros)s in a year of %(days)d working day.",
        "That is %(euros)s in a year of %(days)d working days.",
        working_days,
    ) % {"euros": euros(per_year(abs(amount), figures, working_days), 0), "days": working_days}


def yearly_heading(working_days: int) -> str:
    return ngettext(
        "In a year of %(days)d working day", "In a year of %(days)d working days", working_days
    ) % {"days": working_days}


def unless_proven(difference: float, one: Figures, other: Figures) -> str:
    if is_proven(difference, one, other):
        return ""
    if math.isinf(margin := doubt(one, other)):
        return _("The difference is not proven: one of the plans has no proven bound.")
    return _("The difference is not proven: the plans may be %(gap)s from the best possible.") % {
        "gap": euros(margin)
    }


def remark(figures: Figures, base: Figures, *, on_cost: bool = True) -> str:
    """Why a variant's difference from the base is not to be taken at face value."""
    remarks = []
    if figures.undelivered > base.undelivered:
        remarks.append(_("more undelivered"))
    if figures.overtime_boxes > base.overtime_boxes:
        remarks.append(_("more overtime"))
    if any(figures.band_excess):
        remarks.append(_("misses a band"))
    difference = figures.cost.total - base.cost.total
    if on_cost and figures is not base and not is_proven(difference, figures, base):
        remarks.append(_("not proven"))
    return ", ".join(remarks)


def shortages(figures: Figures) -> list[str]:
    """How much is short, and where the most."""
    sentences = []
    if orders := figures.undelivered:
        slots = sorted((s for s in figures.slots if s.undelivered), key=lambda slot: -slot.undelivered)
        places = [slot_name(figures, slot.region, slot.window) for slot in slots]
        text = ngettext(
            "%(count)s order finds no truck (%(places)s).",
            "%(count)s orders find no truck (%(places)s).",
            orders,
        )
        sentences.append(text % {"count": number(orders), "places": _some(places)})
    if boxes := figures.overtime_boxes:
        worst = sorted(figures.overtime, key=lambda each: -each[2])
        places = [f"{Area(area).label}, {moment_name(window.start)}" for window, area, _boxes in worst]
        text = ngettext(
            "%(count)s box needs overtime (%(places)s).", "%(count)s boxes need overtime (%(places)s).", boxes
        )
        sentences.append(text % {"count": number(boxes), "places": _some(places)})
    return sentences


def shortage_warning(name: str, figures: Figures) -> list[str]:
    return [f"{name}: {' '.join(shortages(figures))}"] if any(figures.shortage) else []


def _some(places: list[str]) -> str:
    return "; ".join(places[:_MOST_PLACES] + ["…"] * (len(places) > _MOST_PLACES))
