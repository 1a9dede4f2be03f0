"""Any plans beside each other."""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import datetime

from django.utils.translation import gettext as _

from fleet.models import Area as AreaName
from fleet.models import Strategy
from fleet.templatetags.figures import euros, percent
from planning.optimizer.problem import AREAS, LEVELED_AREAS, Area
from studies.analysis import wording
from studies.analysis.figures import Figures, TruckUse
from studies.analysis.report import (
    Cell,
    Chart,
    Exhibit,
    Report,
    Style,
    count,
    eur,
    eur_more,
    fine_share,
    ratio,
    share,
    whole_eur,
)
from studies.analysis.verdict import HALF_A_CENT, Named, contenders, total_cost, winner


def compare(plans: Sequence[Named], working_days: int) -> Report:
    return Report(
        _verdict(plans, working_days),
        [
            cost_components(plans),
            _key_figures(plans, working_days),
            *(_occupancy_by_hour(plans, area) for area in LEVELED_AREAS),
            _pay(plans, _("Pay per truck, in these days"), lambda truck: truck.pay),
            _pay(plans, _("Pay per truck, with previous pay"), lambda truck: truck.pay + truck.previous_pay),
            _occupancy_by_window(plans),
        ],
        [warning for plan in plans for warning in wording.shortage_warning(*plan)],
    )


def _verdict(plans: Sequence[Named], working_days: int) -> list[str]:
    if len({plan.figures.orders for plan in plans}) > 1:
        text = _("“%(name)s” costs %(cost)s in all, and %(each)s for each order delivered.")
        return [
            *(
                text % {"name": name, "cost": euros(f.cost.total), "each": euros(f.cost_per_order)}
                for name, f in plans
            ),
            _("They are for different numbers of orders, so none wins on its total."),
        ]
    able = contenders(plans)
    sentences = [_ruled_out(plan, able[0].figures) for plan in plans if plan not in able]
    if len(able) == 1:
        best = _("“%(name)s” is the best plan, at %(cost)s.")
        return [best % {"name": able[0].name, "cost": euros(able[0].figures.cost.total)}, *sentences]
    lead = _("“%(first)s” costs %(euros)s (%(share)s) less than “%(second)s”.")
    tie = _("“%(first)s” and “%(second)s” cost the same.")
    sentences = _lead(able, total_cost, lead, tie, working_days) + sentences
    if len({plan.figures.strategy for plan in able}) > 1:
        lead = _(
            "On the terms that both strategies share, without hire and call-outs, "
            "“%(first)s” costs %(euros)s (%(share)s) less than “%(second)s”."
        )
        tie = _("On the terms that both strategies share, “%(first)s” and “%(second)s” cost the same.")
        sentences += _lead(able, lambda figures: figures.shared_cost, lead, tie, working_days)
    return sentences


def _lead(
    plans: Sequence[Named], cost: Callable[[Figures], float], lead: str, tie: str, working_days: int
) -> list[str]:
    first, second, *others = sorted(plans, key=lambda plan: cost(plan.figures))
    saving = cost(second.figures) - cost(first.figures)
    names = {"first": first.name, "second": second.name}
    sentence = tie % names
    if saving >= HALF_A_CENT:
        sentence = lead % (
            names | {"euros": euros(saving), "share": percent(saving / cost(second.figures), 1)}
        )
    if winner(plans, cost):
        return [sentence, wording.yearly(saving, first.figures, working_days)]
    doubts = (
        wording.unless_proven(cost(other.figures) - cost(first.figures), first.figures, other.figures)
        for other in (second, *others)
    )
    return [sentence, next(filter(None, doubts), "")]


def _ruled_out(plan: Named, best: Figures) -> str:
    if plan.figures.delivered < best.delivered:
        text = _("“%(name)s” delivers fewer orders, so it cannot win, whatever it costs.")
    elif plan.figures.overtime_boxes > best.overtime_boxes:
        text = _("“%(name)s” needs more overtime, so it cannot win, whatever it costs.")
    else:
        text = _("“%(name)s” misses the bands by more, so it cannot win, whatever it costs.")
    price = _("Its cost is %(cost)s.") % {"cost": euros(plan.figures.cost.total)}
    return f"{text % {'name': plan.name}} {price}"


def _cost_names() -> list[str]:
    return [_("Picking"), _("Travel"), _("Charges per order"), _("Handling"), _("Hire and call-outs")]


def cost_components(plans: Sequence[Named]) -> Exhibit:
    base = plans[0].figures
    return Exhibit(
        _("What the cost is made of"),
        [_("Plan"), *_cost_names(), _("Total"), _("Remark")],
        [[name, *map(eur, f.cost), eur(f.cost.total), wording.remark(f, base)] for name, f in plans],
        Chart(Style.STACKED, range(1, 6), remark=7),
    )


def _key_figures(plans: Sequence[Named], working_days: int) -> Exhibit:
    base = plans[0].figures

    def row(name: str, cell: Callable[[Figures], Cell]) -> list[Cell]:
        return [name, *(cell(plan.figures) for plan in plans)]

    def windows_used(area: Area) -> list[Cell]:
        name = _("Picking windows used: %(area)s") % {"area": AreaName(area).label}
        return row(name, lambda f: count(f.windows_used(area)))

    rows = [
        row(_("Strategy"), lambda f: str(Strategy(f.strategy).label)),
        row(_("Total cost"), lambda f: eur(f.cost.total)),
        row(_("Difference from the first"), lambda f: eur_more(f.cost.total - base.cost.total)),
        row(_("Remark"), lambda f: wording.remark(f, base) or None),
        row(_("Gap to the best possible"), lambda f: fine_share(f.gap)),
        row(_("Cost without hire and call-outs"), lambda f: eur(f.shared_cost)),
        row(_("Cost per order"), lambda f: eur(f.cost_per_order)),
        row(
            wording.yearly_heading(working_days),
            lambda f: whole_eur(wording.per_year(f.cost.total, f, working_days)),
        ),
        row(_("Orders"), lambda f: count(f.orders)),
        row(_("Undelivered orders"), lambda f: count(f.undelivered)),
        row(_("Boxes of overtime"), lambda f: count(f.overtime_boxes)),
        *map(windows_used, AREAS),
        row(_("Trucks used"), lambda f: count(f.trucks_used)),
        row(_("Trips"), lambda f: count(sum(truck.trips for truck in f.trucks))),
        row(_("Kilometres"), lambda f: count(f.km)),
        row(_("Pay spread, with previous pay"), lambda f: eur(f.pay_spread)),
    ]
    return Exhibit(_("Key figures"), [_("Figure"), *(plan.name for plan in plans)], rows)


def _occupancy_by_hour(plans: Sequence[Named], area: Area) -> Exhibit:
    picked: Counter[tuple[int, str]] = Counter()
    capacity: Counter[tuple[int, str]] = Counter()
    for place, plan in enumerate(plans):
        for window in plan.figures.windows:
            key = place, f"{datetime.fromisoformat(window.start):%H:%M}"
            picked[key] += window.picked.of(area)
            capacity[key] += window.capacity.of(area)
    places = range(len(plans))
    return Exhibit(
        _("Occupancy by time of day: %(area)s") % {"area": AreaName(area).label},
        [_("Window"), *(plan.name for plan in plans)],
        [
            [hour, *(share(ratio(picked[place, hour], capacity[place, hour])) for place in places)]
            for hour in sorted({hour for _place, hour in capacity})
        ],
        Chart(Style.BARS, range(1, len(plans) + 1)),
    )


def _occupancy_by_window(plans: Sequence[Named]) -> Exhibit:
    uses = [{window.start: window for window in plan.figures.windows} for plan in plans]
    rows: list[list[Cell]] = []
    for start in sorted({start for use in uses for start in use}):
        windows = [use.get(start) for use in uses]
        shares = (ratio(w.picked.of(a), w.capacity.of(a)) if w else None for a in AREAS for w in windows)
        rows.append([wording.moment_name(start), *map(share, shares)])
    headings = [f"{AreaName(area).label}: {plan.name}" for area in AREAS for plan in plans]
    return Exhibit(_("Occupancy per window"), [_("Window"), *headings], rows)


def _pay(plans: Sequence[Named], title: str, pay: Callable[[TruckUse], float]) -> Exhibit:
    paid = [{truck.id: pay(truck) for truck in plan.figures.trucks} for plan in plans]
    return Exhibit(
        title,
        [_("Truck"), *(plan.name for plan in plans)],
        [[truck, *(eur(each.get(truck)) for each in paid)] for truck in sorted(set().union(*paid))],
        Chart(Style.BARS, range(1, len(plans) + 1)),
    )
