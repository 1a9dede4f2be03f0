"""From a file's bytes to its rows. Importing this module imports pandas."""

from django.utils.translation import gettext as _

from fleet.errors import Refused
from fleet.models import Area
from fleet.sheets.dates import DateOrder
from fleet.sheets.findings import Findings
from fleet.sheets.header import check_header
from fleet.sheets.reading import read_sheets
from orders.importing.columns import OrderLayout
from orders.importing.table import build_table
from orders.importing.values import Row, read_rows


def read_file(data: bytes, date_order: DateOrder | None, findings: Findings) -> list[Row]:
    layout = OrderLayout()
    sheets = read_sheets(data, layout, findings)
    tables = [build_table(*sheet, findings) for sheet in sheets]
    for sheet in sheets:
        # Whichever of two box columns were read, the other's boxes would be lost.
        check_header(sheet, layout, findings, only_once=Area.values)
    rows = read_rows(tables, date_order, findings)
    if not rows and not findings.faults:
        raise Refused(_("The file has column names, but no orders under them."))
    return rows
