"""The worth of picking dry and frozen before their window: the paper's Figure 5."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fleet.models import Area as AreaName
from fleet.templatetags.figures import euros, number, percent
from planning.optimizer.problem import AREAS, Problem
from studies.analysis import wording
from studies.analysis.changes import ANY_ADVANCE, Changes
from studies.analysis.figures import Figures
from studies.analysis.knobs import label, phrases
from studies.analysis.report import Cell, Chart, Exhibit, Report, Style, count, eur
from studies.analysis.sweep import Outcome, Variants
from studies.analysis.verdict import HALF_A_CENT, is_proven

_HOURS = (0.0, 2.0, 4.0, 24.0, ANY_ADVANCE)


def other_limits(problem: Problem) -> list[float]:
    """A limit that reaches back to the first window is the same as none."""
    span = (problem.windows[-1].start - problem.windows[0].start).total_seconds() / 3600
    today = problem.rules.max_advance_hours
    is_unlimited = today is None or (today > 0 and today >= span)
    tried = (
        hours for hours in _HOURS if hours == 0 or hours < span or (hours == ANY_ADVANCE and not is_unlimited)
    )
    return [hours for hours in tried if hours != today]


def variants(problem: Problem, asked: Changes) -> Variants:
    yield Changes()
    for hours in other_limits(problem):
        yield Changes(advance_hours=hours)


def report(outcomes: Sequence[Outcome], working_days: int) -> Report:
    base, in_order = outcomes[0], sorted(outcomes, key=_hours)
    on_time = in_order[0].figures
    early = (base if _hours(base) else in_order[-1]).figures

    def row(outcome: Outcome) -> list[Cell]:
        figures, name = outcome.figures, label(outcome)
        if outcome is base:
            name = _("%(rule)s (as it is)") % {"rule": phrases(Changes(advance_hours=_hours(base)))[0]}
        return [
            name,
            *(eur(figures.picking_cost[area]) for area in AREAS),
            eur(_with_call_outs(figures) - figures.cost.picking),
            eur(on_time.cost.total - figures.cost.total),
            count(figures.overtime_boxes),
            wording.remark(figures, on_time),
        ]

    headings = [_("Rule"), *map(str, AreaName.labels), _("Call-outs"), _("Saving"), _("Boxes of overtime")]
    chart = Chart(Style.STACKED, range(1, 5), remark=7)
    return Report(
        [*_answer(on_time, early, working_days), _still_to_gain(early, in_order[-1].figures)],
        [Exhibit(_("The cost of picking"), [*headings, _("Remark")], list(map(row, in_order)), chart)],
        wording.shortage_warning(label(base), base.figures),
    )


def _hours(outcome: Outcome) -> float:
    hours = outcome.figures.rules.max_advance_hours
    return ANY_ADVANCE if hours is None else min(hours, ANY_ADVANCE)


def _with_call_outs(figures: Figures) -> float:
    return figures.parts[0].cost


def _answer(on_time: Figures, early: Figures, working_days: int) -> list[str]:
    saving = on_time.cost.total - early.cost.total
    if saving >= HALF_A_CENT:
        text = _("Picking dry and frozen early saves %(euros)s, which is %(share)s of the cost of picking.")
        sentences = [
            text % {"euros": euros(saving), "share": percent(saving / _with_call_outs(on_time), 1)},
            wording.yearly(saving, early, working_days),
        ]
    elif saving > -HALF_A_CENT:
        sentences = [_("Picking dry and frozen early saves no money.")]
    else:
        sentences = [_("Picking dry and frozen early costs %(euros)s more.") % {"euros": euros(-saving)}]
    if (boxes := on_time.overtime_boxes - early.overtime_boxes) > 0:
        text = ngettext(
            "It avoids %(count)s box of overtime.", "It avoids %(count)s boxes of overtime.", boxes
        )
        sentences.append(text % {"count": number(boxes)})
    if (
        on_time.band_excess.dry + on_time.band_excess.frozen
        > early.band_excess.dry + early.band_excess.frozen
    ):
        sentences.append(_("It keeps the windows closer to the occupancy band."))
    return [*sentences, wording.unless_proven(saving, on_time, early)]


def _still_to_gain(today: Figures, unlimited: Figures) -> str:
    more = today.cost.total - unlimited.cost.total
    if more < HALF_A_CENT or not is_proven(more, today, unlimited):
        return ""
    text = _("That is under today's limit on early picking. With no limit, %(euros)s more would be saved.")
    return text % {"euros": euros(more)}
