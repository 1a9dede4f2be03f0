"""How large a file may be. docs/order-files.md states the same figures."""

from collections.abc import Callable
from dataclasses import dataclass

from fleet.errors import Refused
from phrases import number, phrase

MEGABYTE = 1_000_000
HEADER_ROWS = 100  # The column names are looked for this far down.
EMPTY_ROWS = 1_000_000  # So many do not count as rows: a spreadsheet's whole height.


@dataclass
class Limit:
    most: int
    message: Callable[[str], str]
    unit: int = 1

    def check(self, count: int) -> None:
        if count > self.most:
            raise Refused(self.message(number(self.most // self.unit)))


BYTES = Limit(
    50 * MEGABYTE,
    lambda most: phrase("The file is larger than %(most)s MB. Split it into smaller files.", most=most),
    MEGABYTE,
)
ROWS = Limit(
    200_000,
    lambda most: phrase("The file has more than %(most)s rows. Split it into smaller files.", most=most),
)
COLUMNS = Limit(
    200, lambda most: phrase("The file has more than %(most)s columns. Delete unneeded ones.", most=most)
)
CELLS = Limit(
    10_000_000,
    lambda most: phrase("The file has more than %(most)s cells. Delete unneeded columns.", most=most),
)
ROW_BYTES = Limit(
    MEGABYTE,
    lambda most: phrase("A row is longer than %(most)s MB. Check that the file is a table.", most=most),
    MEGABYTE,
)
UNPACKED = Limit(
    250 * MEGABYTE,
    lambda most: phrase("The workbook unpacks to more than %(most)s MB. Save it as CSV.", most=most),
    MEGABYTE,
)
# These parts of a workbook are held in memory whole.
WORKBOOK_TEXTS = Limit(
    50 * MEGABYTE,
    lambda most: phrase("The workbook has more than %(most)s MB of text. Save it as CSV.", most=most),
    MEGABYTE,
)
WORKBOOK_STYLES = Limit(
    10 * MEGABYTE,
    lambda most: phrase("The workbook has more than %(most)s MB of formats. Save it as CSV.", most=most),
    MEGABYTE,
)
