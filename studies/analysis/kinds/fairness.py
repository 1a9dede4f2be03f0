"""Cost against the width of each band, with the other band as it is."""

from collections.abc import Callable, Sequence

from django.utils.translation import gettext as _

from fleet.templatetags.figures import euros, percent
from planning.optimizer.problem import Problem
from studies.analysis import wording
from studies.analysis.changes import NO_OCCUPANCY_BAND, NO_PAY_BAND, Changes
from studies.analysis.figures import Figures
from studies.analysis.knobs import label, phrases
from studies.analysis.report import Cell, Chart, Exhibit, Report, Style, eur, eur_more, fine_share, ratio
from studies.analysis.sweep import Outcome, Variants
from studies.analysis.verdict import HALF_A_CENT

_PAY_FACTORS = (0.25, 0.5, 2, 4)
_PAY_BAND_TO_VARY_INSTEAD_OF_ZERO = 200.0
_OCCUPANCY_PERCENTS = (10.0, 20.0, 30.0, 50.0, NO_OCCUPANCY_BAND)


def other_bands(problem: Problem) -> list[Changes]:
    rules = problem.rules
    pay = [factor * (rules.max_pay_spread or _PAY_BAND_TO_VARY_INSTEAD_OF_ZERO) for factor in _PAY_FACTORS]
    return [Changes(pay_band=width) for width in (*(w for w in pay if w < NO_PAY_BAND), NO_PAY_BAND)] + [
        Changes(occupancy_band_percent=width)
        for width in _OCCUPANCY_PERCENTS
        if width / 100 != rules.max_occupancy_spread
    ]


def variants(problem: Problem, asked: Changes) -> Variants:
    yield Changes()
    for changes in other_bands(problem):  # noqa: UP028 (a list cannot be sent figures)
        yield changes


def report(outcomes: Sequence[Outcome], working_days: int) -> Report:
    base = outcomes[0].figures
    pay_band, occupancy_band = base.rules.max_pay_spread, base.rules.max_occupancy_spread
    # Today's band takes its place among the others, under its width.
    pay = [Outcome(Changes(pay_band=pay_band), {}, base)]
    pay += [each for each in outcomes if each.changes.pay_band is not None]
    pay.sort(key=lambda each: each.figures.rules.max_pay_spread)
    occupancy = [Outcome(Changes(occupancy_band_percent=round(100 * occupancy_band, 6)), {}, base)]
    occupancy += [each for each in outcomes if each.changes.occupancy_band_percent is not None]
    occupancy.sort(key=lambda each: each.figures.rules.max_occupancy_spread)

    sentences = []
    for text, band, free in (
        (_("The pay band of %(band)s costs %(euros)s (%(share)s)."), euros(pay_band, 0), pay[-1]),
        (
            _("The occupancy band of %(band)s costs %(euros)s (%(share)s)."),
            percent(occupancy_band),
            occupancy[-1],
        ),
    ):
        price = base.cost.total - free.figures.cost.total
        share = percent(ratio(price, free.figures.cost.total), 1)
        sentences.append(text % {"band": band, "euros": euros(price), "share": share})
        yearly = wording.yearly(price, base, working_days) if price >= HALF_A_CENT else ""
        sentences.append(wording.unless_proven(price, base, free.figures) or yearly)
    if base.band_excess.pay and (premium := base.rules.max_leveling_premium) is not None:
        text = _(
            "Today's pay band is missed by %(euros)s, and leveling may add at most %(share)s to transport. "
            "Meeting the band could cost more."
        )
        sentences.append(text % {"euros": euros(base.band_excess.pay), "share": percent(premium)})
    elif any(base.band_excess):
        sentences.append(
            _("Today's bands are not fully met: that is the price of coming as close as possible.")
        )
    return Report(
        sentences,
        [
            _exhibit(_("What the pay band costs"), pay, base, lambda f: eur(f.band_excess.pay)),
            _exhibit(
                _("What the occupancy band costs"),
                occupancy,
                base,
                lambda f: fine_share(f.band_excess.dry + f.band_excess.frozen),
            ),
        ],
        wording.shortage_warning(label(outcomes[0]), base),
    )


def _exhibit(
    title: str, outcomes: Sequence[Outcome], base: Figures, excess: Callable[[Figures], Cell]
) -> Exhibit:
    free, rows = outcomes[-1].figures, []
    for changes, _draws, figures in outcomes:
        name = phrases(changes)[0]
        row: list[Cell] = [
            _("%(rule)s (as it is)") % {"rule": name} if figures is base else name,
            eur_more(figures.cost.total - free.cost.total),
            *(
                eur(figures.cost.total),
                excess(figures),
                fine_share(figures.gap),
                wording.remark(figures, free),
            ),
        ]
        rows.append(row)
    headings = [
        _("Against no band"),
        _("Total cost"),
        _("Missed by"),
        _("Gap to the best possible"),
        _("Remark"),
    ]
    return Exhibit(title, [_("Band"), *headings], rows, Chart(Style.BARS, [1], remark=5))
