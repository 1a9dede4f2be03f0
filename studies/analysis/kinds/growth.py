"""More orders: with capacities grown in proportion (the paper's Table 5), and with today's."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from fleet.templatetags.figures import euros, number, percent
from planning.optimizer.files.problem_file import SIZE_LIMITS
from planning.optimizer.problem import Problem
from studies.analysis import wording
from studies.analysis.changes import Changes, share_of
from studies.analysis.knobs import in_proportion, label
from studies.analysis.report import Chart, Exhibit, Report, Style, count, eur, fine_share
from studies.analysis.sweep import Outcome, Variants

_PAPER_PERCENTS = tuple(100 * orders / 111 for orders in (350, 500, 700))
_STEPS = (125, 150, 200, 300, 500, 1000)


def variants(problem: Problem, asked: Changes) -> Variants:
    base = yield Changes()
    for demand in _PAPER_PERCENTS:
        if share_of(base.orders, demand) <= SIZE_LIMITS["orders"]:
            yield in_proportion(demand)
    if not any(base.shortage):
        yield from _first_shortage(base.orders)


def _first_shortage(orders: int) -> Variants:
    """Steps up, then halves the interval. More demand keeps the orders of less, so a shortage stays."""
    enough = 100
    for short in _STEPS:
        if share_of(orders, short) > SIZE_LIMITS["orders"]:
            return
        if any((yield Changes(demand_percent=short)).shortage):
            break
        enough = short
    while short - enough > 1 and share_of(orders, short) - share_of(orders, enough) > 1:
        middle = (enough + short) // 2
        if any((yield Changes(demand_percent=middle)).shortage):
            short = middle
        else:
            enough = middle


def report(outcomes: Sequence[Outcome], working_days: int) -> Report:
    base = outcomes[0]
    grown = [base, *(each for each in outcomes if each.changes.truck_room_percent)]
    pressed = sorted((each for each in outcomes if not each.changes.truck_room_percent), key=_demand)
    sentences = _limit(pressed)
    if (largest := grown[-1].figures) is not base.figures and not largest.undelivered:
        text = _(
            "With capacities grown in proportion, %(orders)s orders cost %(then)s each, "
            "against %(now)s today."
        )
        costs = {"then": euros(largest.cost_per_order), "now": euros(base.figures.cost_per_order)}
        sentences.append(text % (costs | {"orders": number(largest.orders)}))
    elif largest is not base.figures:
        text = _("With capacities grown in proportion, %(undelivered)s of %(orders)s orders go undelivered.")
        sentences.append(
            text % {"undelivered": number(largest.undelivered), "orders": number(largest.orders)}
        )
    return Report(
        sentences,
        [
            _exhibit(_("Cost per order with today's capacities"), pressed),
            _exhibit(_("Cost per order with capacities grown in proportion"), grown),
        ],
        [text for each in grown[1:] for text in wording.shortage_warning(label(each), each.figures)],
    )


def _demand(outcome: Outcome) -> float:
    return outcome.changes.demand_percent or 100


def _limit(pressed: Sequence[Outcome]) -> list[str]:
    def level(outcome: Outcome) -> dict[str, str]:
        return {"demand": percent(_demand(outcome) / 100), "orders": number(outcome.figures.orders)}

    first = next((each for each in pressed if any(each.figures.shortage)), None)
    if first is None:
        text = _(
            "Today's capacities have no shortage up to %(demand)s of today's demand, or %(orders)s orders."
        )
        return [text % level(pressed[-1])]
    if first is pressed[0]:
        return [_("There is a shortage already at today's demand."), *wording.shortages(first.figures)]
    text = _(
        "With today's capacities, the first shortage comes at %(demand)s of today's demand, "
        "or %(orders)s orders."
    )
    return [text % level(first), *wording.shortages(first.figures)]


def _exhibit(title: str, outcomes: Sequence[Outcome]) -> Exhibit:
    return Exhibit(
        title,
        [
            *(_("Plan"), _("Cost per order"), _("Orders"), _("Total cost"), _("Undelivered orders")),
            *(_("Boxes of overtime"), _("Gap to the best possible"), _("Remark")),
        ],
        [
            [
                *(label(each), eur(each.figures.cost_per_order), count(each.figures.orders)),
                *(eur(each.figures.cost.total), *map(count, each.figures.shortage)),
                *(
                    fine_share(each.figures.gap),
                    wording.remark(each.figures, outcomes[0].figures, on_cost=False),
                ),
            ]
            for each in outcomes
        ],
        Chart(Style.BARS, [1], remark=7),
    )
