"""How large a file may be. docs/order-files.md states the same figures."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from fleet.errors import Refused

MEGABYTE = 1_000_000
HEADER_ROWS = 100  # The column names are looked for this far down.
EMPTY_ROWS = 1_000_000  # So many do not count as rows: a spreadsheet's whole height.


@dataclass
class Limit:
    most: int
    message: StrOrPromise
    unit: int = 1

    def check(self, count: int) -> None:
        if count > self.most:
            raise Refused(self.message % {"most": f"{self.most // self.unit:,}"})


BYTES = Limit(50 * MEGABYTE, _("The file is larger than %(most)s MB. Split it into smaller files."), MEGABYTE)
ROWS = Limit(200_000, _("The file has more than %(most)s rows. Split it into smaller files."))
COLUMNS = Limit(200, _("The file has more than %(most)s columns. Delete those that are not needed."))
CELLS = Limit(10_000_000, _("The file has more than %(most)s cells. Delete columns that are not needed."))
ROW_BYTES = Limit(MEGABYTE, _("A row is longer than %(most)s MB. Check that the file is a table."), MEGABYTE)
UNPACKED = Limit(
    250 * MEGABYTE, _("The workbook unpacks to more than %(most)s MB. Save it as CSV."), MEGABYTE
)
# These parts of a workbook are held in memory whole.
WORKBOOK_TEXTS = Limit(
    50 * MEGABYTE, _("The workbook has more than %(most)s MB of text. Save it as CSV."), MEGABYTE
)
WORKBOOK_STYLES = Limit(
    10 * MEGABYTE, _("The workbook has more than %(most)s MB of formats. Save it as CSV."), MEGABYTE
)
