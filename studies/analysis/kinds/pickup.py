"""More orders collected at the store: the paper's Figure 6, and the discount that would pay for itself."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from fleet.templatetags.figures import euros, percent
from planning.optimizer.problem import Problem
from studies.analysis import wording
from studies.analysis.changes import Changes, share_of
from studies.analysis.figures import Figures
from studies.analysis.knobs import label
from studies.analysis.report import (
    Cell,
    Chart,
    Exhibit,
    Report,
    Style,
    count,
    eur,
    fine_share,
    ratio,
    whole_eur,
)
from studies.analysis.sweep import Outcome, Variants
from studies.analysis.verdict import HALF_A_CENT

_TARGETS = (60.0, 80.0)


def variants(problem: Problem, asked: Changes) -> Variants:
    base = yield Changes()
    # Where both of the paper's targets are already met, all that is left to try is every order.
    above = [target for target in (*_TARGETS, 100.0) if share_of(base.orders, target) > base.pickups]
    # With few orders, both targets may round to the same number of pickups.
    for target in {share_of(base.orders, target): target for target in above[:-1] or above}.values():
        yield Changes(pickup_percent=target)


def report(outcomes: Sequence[Outcome], working_days: int) -> Report:
    base = outcomes[0].figures

    def costs(outcome: Outcome) -> list[Cell]:
        figures = outcome.figures
        cost, hire = figures.cost, _with_hire(figures) - figures.transport_cost
        parts = map(eur, (cost.travel, cost.charges, cost.handling, hire))
        return [label(outcome), *parts, count(figures.pickups), wording.remark(figures, base)]

    def savings(outcome: Outcome) -> list[Cell]:
        figures = outcome.figures
        if figures.undelivered != base.undelivered:
            return [label(outcome), *[None] * 5]
        saving = base.cost.total - figures.cost.total
        to_give = max(0.0, saving)
        return [
            label(outcome),
            eur(saving),
            fine_share(ratio(saving, _with_hire(base))),
            whole_eur(wording.per_year(saving, base, working_days)),
            eur(to_give / (figures.pickups - base.pickups)),
            eur(to_give / figures.pickups),
        ]

    headings = [
        _("Travel"),
        _("Charges per order"),
        _("Handling"),
        _("Hire"),
        _("Pickup orders"),
        _("Remark"),
    ]
    today = _("Today %(share)s of the orders are pickups.") % {"share": percent(base.pickups / base.orders)}
    return Report(
        [today, *(text for each in outcomes[1:] for text in _answer(base, each.figures, working_days))],
        [
            Exhibit(
                _("The cost of transport"),
                [_("Plan"), *headings],
                list(map(costs, outcomes)),
                Chart(Style.STACKED, range(1, 5), remark=6),
            ),
            Exhibit(
                _("The discount that breaks even"),
                [
                    *(_("Plan"), _("Saving"), _("Share of transport"), wording.yearly_heading(working_days)),
                    *(_("Per order that switches"), _("Per pickup order")),
                ],
                list(map(savings, outcomes[1:])),
                Chart(Style.BARS, (4, 5)),
                _("A discount that every pickup order gets, also those of today, must be the smaller one."),
            ),
        ],
        [text for each in outcomes for text in wording.shortage_warning(label(each), each.figures)],
    )


def _with_hire(figures: Figures) -> float:
    return figures.parts[1].cost


def _answer(base: Figures, figures: Figures, working_days: int) -> list[str]:
    saving, level = base.cost.total - figures.cost.total, percent(figures.pickups / figures.orders)
    if figures.undelivered != base.undelivered:
        text = _("At %(level)s another number of orders is delivered, so the costs cannot be compared.")
        return [text % {"level": level}]
    if saving < HALF_A_CENT:
        nothing = _("At %(level)s nothing is saved, so no discount would pay.") % {"level": level}
        return [nothing, wording.unless_proven(saving, base, figures)]
    saved = _("At %(level)s, transport costs %(euros)s (%(share)s) less.")
    discount = _(
        "The saving pays for a discount of %(switching)s on each order that switches, "
        "or of %(every)s on every pickup."
    )
    switching = figures.pickups - base.pickups
    return [
        saved % {"level": level, "euros": euros(saving), "share": percent(saving / _with_hire(base), 1)},
        wording.unless_proven(saving, base, figures) or wording.yearly(saving, base, working_days),
        discount % {"switching": euros(saving / switching), "every": euros(saving / figures.pickups)},
    ]
