"""Pay statements as an xlsx workbook."""

import io
from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from planning.services.pay import Statement

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def pay_workbook(statements: Sequence[Statement]) -> bytes:
    summary = [
        (_("Truck"), _("From"), _("To"), _("Trips"), _("Km"), _("Trips €"), _("Adjustments €"), _("Total €"))
    ]
    trips = [
        (
            *(
                _("Truck"),
                _("Date"),
                _("Window"),
                _("Region"),
                _("Home orders"),
                _("Store orders"),
                _("Boxes"),
            ),
            *(_("Km"), _("Travel €"), _("Charges €"), _("Handling €"), _("Pay €")),
        )
    ]
    adjustments = [(_("Truck"), _("Date"), _("Amount €"), _("Reason"))]
    return _workbook(
        {
            _("Summary"): summary
            + [
                (
                    s.truck.code,
                    s.first_day,
                    s.last_day,
                    len(s.trips),
                    round(s.km, 1),
                    s.trip_pay,
                    s.adjusted,
                    s.total,
                )
                for s in statements
            ],
            _("Trips"): trips
            + [
                (
                    *(s.truck.code, t.date, t.hours, t.region.code, t.home_orders, t.store_orders, t.boxes),
                    *(round(t.km, 1), t.travel, t.charges, t.handling, t.pay),
                )
                for s in statements
                for t in s.trips
            ],
            _("Adjustments"): adjustments
            + [(s.truck.code, a.date, a.amount, a.reason) for s in statements for a in s.adjustments],
        }
    )


def _workbook(sheets: dict[str, Iterable[Sequence[object]]]) -> bytes:
    from openpyxl import Workbook  # Late: it takes a third of a second to import.
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([ILLEGAL_CHARACTERS_RE.sub("", v) if isinstance(v, str) else v for v in row])
        for column in sheet.iter_cols():
            column[0].font = Font(bold=True)
            sheet.column_dimensions[column[0].column_letter].width = 15
            for cell in column:
                if isinstance(cell.value, str):
                    cell.data_type = "s"  # Users' text never becomes a formula.
        sheet.freeze_panes = "A2"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
