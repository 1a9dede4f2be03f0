"""Pay statements as an xlsx workbook."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from fleet.sheets.writing import to_xlsx
from planning.services.pay import Statement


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
    return to_xlsx(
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
