"""From a file's bytes to its rows. Importing this module imports pandas."""

from django.utils.translation import gettext as _

from fleet.errors import Refused
from orders.importing import columns, decoding
from orders.importing.dates import DateOrder
from orders.importing.delimited import read_delimited
from orders.importing.findings import Findings
from orders.importing.values import Row, read_rows
from orders.importing.workbook import read_workbook


def read_file(data: bytes, date_order: DateOrder | None, findings: Findings) -> list[Row]:
    if decoding.is_zip(data):
        tables = read_workbook(data, findings)
    else:
        tables = [read_delimited(decoding.decode(data, findings), findings)]
    for table in tables:
        columns.check_header(table.header, table.sheet, findings)
    rows = read_rows(tables, date_order, findings)
    if not rows and not findings.faults:
        raise Refused(_("The file has column names, but no orders under them."))
    return rows
