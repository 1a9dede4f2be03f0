"""The history, in words, tables and charts."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fleet.models import Area
from fleet.templatetags.figures import euros, number
from orders.models import Mode
from studies.analysis.report import Cell, Chart, Exhibit, Report, Style, count, eur, share
from studies.services.history import History, Tally

Column = tuple[str, Callable[[Tally], Cell]]


def history_report(history: History) -> Report:
    if not history.by_day:
        return Report(
            [_("No trip left in these days. Choose others, or come back after a plan's first window.")],
            [],
        )
    per_order: Column = (_("Cost per order"), lambda tally: eur(tally.cost_per_order))
    orders: Column = (_("Orders"), lambda tally: count(tally.orders))
    fill: Column = (_("Truck fill"), lambda tally: share(tally.truck_fill))
    spread: Column = (_("Pay spread"), lambda tally: eur(tally.pay_spread))
    cost: Column = (_("Total cost"), lambda tally: eur(tally.cost))
    parts: list[Column] = [
        (_("Picking"), lambda tally: eur(tally.picking)),
        (_("Transport"), lambda tally: eur(tally.transport)),
        (_("Hire and call-outs"), lambda tally: eur(tally.availability)),
    ]
    mishaps: list[Column] = [
        (_("Failed deliveries"), lambda tally: count(tally.failed)),
        (_("Late deliveries"), lambda tally: count(tally.late)),
    ]
    reported: Column = (_("Reported delivered"), lambda tally: count(tally.reported))
    modes = {str(Mode(mode).label): tally for mode, tally in history.by_mode.items()}

    def daily(title: str, columns: Sequence[Column], lines: int, note: str = "") -> Exhibit:
        chart = Chart(Style.LINES, range(1, lines + 1))
        return _exhibit(title, _("Day"), history.by_day, columns, chart, note)

    bars, by_boxes = Chart(Style.BARS, [1]), _("Picking, hire and call-outs are shared out by boxes.")
    return Report(
        _summary(history.total),
        [
            daily(_("Cost per order by day"), [per_order, orders, *parts, cost], 1),
            _exhibit(
                _("Cost per order by region"),
                _("Region"),
                history.by_region,
                [per_order, orders, cost, fill, spread, *mishaps],
                bars,
                by_boxes,
            ),
            _exhibit(
                _("Cost per order by mode"),
                _("Mode"),
                modes,
                [per_order, orders, cost, *mishaps],
                bars,
                by_boxes,
            ),
            daily(_("Occupancy by day"), [_occupancy(area) for area in Area], len(Area)),
            daily(
                _("Truck fill by day"),
                [fill],
                1,
                _("Boxes carried, against the room in the trucks that drove."),
            ),
            daily(
                _("Pay spread by day"),
                [spread],
                1,
                _("Between the best and the worst paid truck that drove."),
            ),
            Exhibit(
                _("Pay per truck"),
                [_("Truck"), _("Pay")],
                [[truck, eur(pay)] for truck, pay in sorted(history.total.pay.items())],
                bars,
            ),
            daily(
                _("Failed and late by day"),
                [*mishaps, reported, orders],
                2,
                _("A delivery is late when its driver reports it after the end of its window."),
            ),
        ],
    )


def _occupancy(area: Area) -> Column:
    return str(area.label), lambda tally: share(tally.occupancy[area])


def _exhibit(
    title: str, first: str, tallies: Mapping[Any, Tally], columns: Sequence[Column], chart: Chart, note: str
) -> Exhibit:
    rows = [[key, *(cell(tally) for _name, cell in columns)] for key, tally in tallies.items()]
    return Exhibit(title, [first, *(name for name, _cell in columns)], rows, chart, note)


def _summary(total: Tally) -> list[str]:
    left = ngettext(
        "%(orders)s order left the warehouse, for %(cost)s in all: %(each)s for each one delivered.",
        "%(orders)s orders left the warehouse, for %(cost)s in all: %(each)s for each one delivered.",
        total.orders,
    )
    failed = ngettext("%(count)s delivery failed.", "%(count)s deliveries failed.", total.failed)
    late = ngettext(
        "%(count)s was late, of %(reported)s that drivers reported as delivered.",
        "%(count)s were late, of %(reported)s that drivers reported as delivered.",
        total.late,
    )
    return [
        left
        % {"orders": number(total.orders), "cost": euros(total.cost), "each": euros(total.cost_per_order)},
        failed % {"count": number(total.failed)},
        late % {"count": number(total.late), "reported": number(total.reported)},
    ]
