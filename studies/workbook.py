"""A report as xlsx: its answer, then a sheet for each table."""

from collections.abc import Iterable, Sequence

from django.http import HttpResponse
from django.utils.translation import gettext as _

from fleet.sheets.writing import download
from planning.models import money
from studies.analysis.knobs import fates, label
from studies.analysis.report import Cell, Exhibit, Quantity, Report, Unit, as_value
from studies.analysis.sweep import Outcome


def workbook(
    name: str, report: Report, about: Sequence[str], outcomes: Iterable[Outcome] = ()
) -> HttpResponse:
    exhibits = list(report.exhibits)
    drawn = [[label(o), fate, order] for o in outcomes for fate, orders in fates(o) for order in orders]
    if drawn:
        exhibits.append(
            Exhibit(_("Orders drawn at random"), [_("Plan"), _("What became of it"), _("Order")], drawn)
        )
    # A sheet's name is cut short, so the first sheet has the whole titles, and the number tells them apart.
    titles = [f"{number} {exhibit.title}" for number, exhibit in enumerate(exhibits, 1)]
    lines = [
        *about,
        report.answer,
        *report.warnings,
        _("Money is in euros, and 0.25 is a share of 25%."),
        *titles,
    ]
    tables = ([each.headings, *(list(map(_cell, row)) for row in each.rows)] for each in exhibits)
    sheets = {_("Answer"): [[line] for line in lines]} | dict(zip(titles, tables, strict=True))
    return download(f"{name}.xlsx", sheets)


def _cell(cell: Cell) -> object:
    if isinstance(cell, Quantity) and cell.unit in (Unit.EUROS, Unit.EUROS_MORE, Unit.WHOLE_EUROS):
        return money(cell.value)
    return as_value(cell)
