"""What each truck is worth, and how few suffice."""

from collections import Counter
from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fleet.templatetags.figures import euros
from planning.optimizer.files.reading import MAX_NUMBER
from planning.optimizer.problem import Problem, Strategy
from studies.analysis import wording
from studies.analysis.changes import Changes
from studies.analysis.figures import Figures
from studies.analysis.knobs import label
from studies.analysis.report import Cell, Chart, Exhibit, Report, Style, count, eur_more, whole_eur
from studies.analysis.side_by_side import cost_components
from studies.analysis.sweep import Outcome, Variants
from studies.analysis.verdict import HALF_A_CENT, Named


def variants(problem: Problem, asked: Changes) -> Variants:
    base = yield Changes()
    worth = {}
    for truck in base.trucks:
        without = yield Changes(trucks_removed=(truck.id,))
        worth[truck.id] = without.undelivered, without.cost.total
    # When one truck's hire outweighs all transport, the best plan is the one with the fewest trucks.
    surcharge = min(2 * base.cost.total + 1, MAX_NUMBER / 2)
    fewest = yield Changes(strategy=Strategy.MINIMIZATION, hire_surcharge=surcharge)
    idle = tuple(truck.id for truck in fewest.trucks if not truck.trips)
    if len(idle) > 1:
        yield Changes(trucks_removed=idle)
        # Those were chosen for hiring. When leveling, it may pay more to spare others.
        least = sorted(worth, key=worth.__getitem__)[: len(idle)]
        if base.strategy is Strategy.LEVELING and set(least) != set(idle):
            yield Changes(trucks_removed=tuple(truck for truck in worth if truck in least))


def report(outcomes: Sequence[Outcome], working_days: int) -> Report:
    base = outcomes[0].figures
    smaller = [each for each in outcomes if each.changes.trucks_removed]
    without_one = [each for each in smaller if len(each.changes.trucks_removed) == 1]
    without_one.sort(key=lambda each: (each.figures.undelivered, each.figures.cost.total), reverse=True)
    enough = [each for each in smaller if each.figures.undelivered <= base.undelivered]
    smallest = min(enough, key=lambda each: (len(each.figures.trucks), each.figures.cost.total), default=None)
    trips = {truck.id: truck.trips for truck in base.trucks}

    def row(outcome: Outcome) -> list[Cell]:
        figures, [truck] = outcome.figures, outcome.changes.trucks_removed
        lost = figures.undelivered - base.undelivered
        worth = None if lost > 0 else figures.cost.total - base.cost.total
        return [
            *(
                truck,
                eur_more(worth),
                whole_eur(None if worth is None else wording.per_year(worth, base, working_days)),
            ),
            *(count(lost), count(trips[truck])),
            _("cannot be spared") if lost > 0 else wording.remark(figures, base),
        ]

    exhibits = [
        Exhibit(
            _("What each truck is worth"),
            [
                *(_("Truck"), _("Cost of doing without"), wording.yearly_heading(working_days)),
                *(_("More undelivered orders"), _("Trips"), _("Remark")),
            ],
            list(map(row, without_one)),
            Chart(Style.BARS, [1], remark=5),
            _("Each truck is taken away alone. Below zero, the plan is cheaper without it."),
        )
    ]
    if smallest:
        exhibits.append(
            cost_components([Named(label(each), each.figures) for each in (outcomes[0], smallest)])
        )
    return Report(
        [*_how_few(base, smallest), *_most_valuable(base, without_one)],
        exhibits,
        wording.shortage_warning(label(outcomes[0]), base),
    )


def _how_few(base: Figures, smallest: Outcome | None) -> list[str]:
    if not base.trucks:
        return [_("No truck is on the road in these days.")]
    if not base.delivered:
        return [_("No truck can take any of these orders.")]
    if smallest is None:
        return [_("No truck can be spared: without any one of them, more orders go undelivered.")]
    figures, left = smallest.figures, len(smallest.figures.trucks)
    more = figures.cost.total - base.cost.total
    text = ngettext(
        "%(left)d of the %(all)d trucks suffices: without %(trucks)s, as many orders are delivered.",
        "%(left)d of the %(all)d trucks suffice: without %(trucks)s, as many orders are delivered.",
        left,
    )
    price = _("That costs %(euros)s more.") if more > 0 else _("That saves %(euros)s.")
    sentences = [
        text % {"left": left, "all": len(base.trucks), "trucks": ", ".join(smallest.changes.trucks_removed)},
        price % {"euros": euros(abs(more))} if abs(more) >= HALF_A_CENT else _("The cost is the same."),
        wording.unless_proven(more, base, figures),
    ]
    [(window, regions)] = Counter(slot.window for slot in base.slots).most_common(1)
    if regions == left and not base.undelivered:
        text = _("Fewer cannot do it: on %(window)s, each of them has a region of its own to serve.")
        return [*sentences, text % {"window": wording.window_name(base, window)}]
    return [*sentences, _("No plan with fewer was found.")]


def _most_valuable(base: Figures, without_one: Sequence[Outcome]) -> list[str]:
    needed = [e.changes.trucks_removed[0] for e in without_one if e.figures.undelivered > base.undelivered]
    if len(needed) == len(without_one) or not base.delivered:
        return []
    if needed:
        text = ngettext(
            "Truck %(trucks)s cannot be spared.", "Trucks %(trucks)s cannot be spared.", len(needed)
        )
        return [text % {"trucks": ", ".join(sorted(needed))}]
    best = without_one[0]
    if (worth := best.figures.cost.total - base.cost.total) < HALF_A_CENT:
        return [_("Doing without any one truck would cost nothing.")]
    text = _("%(truck)s is worth the most: doing without it would cost %(euros)s.")
    return [
        text % {"truck": best.changes.trucks_removed[0], "euros": euros(worth)},
        wording.unless_proven(worth, base, best.figures),
    ]
