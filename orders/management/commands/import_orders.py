import json
from pathlib import Path
from typing import Any

from django.core.management import CommandParser
from django.utils.translation import gettext as _

from fleet.commands import CrateplanCommand
from fleet.errors import Refused
from fleet.sheets.dates import DateOrder
from fleet.sheets.findings import FaultyFile
from orders.api.serializers import OrderSerializer
from orders.importing.service import Outcome, import_orders


class Command(CrateplanCommand):
    help = "Imports an order file (CSV, TSV or xlsx), all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="check the file and store nothing")
        parser.add_argument("--json", action="store_true", help="print the orders as read")
        parser.add_argument(
            "--date-order",
            choices=[order.value for order in DateOrder],
            help="whether 03/04/2030 has the day first (dmy) or the month (mdy)",
        )

    def handle(self, *, file: str | Path, dry_run: bool, date_order: str | None, **options: Any) -> None:
        outcome = _import(Path(file), DateOrder(date_order) if date_order else None, dry_run=dry_run)
        for notice in outcome.notices:
            self.stderr.write(notice, self.style.WARNING)
        if options["json"]:
            self.stdout.write(json.dumps(OrderSerializer(outcome.changes.orders, many=True).data))
        else:
            self.stdout.write(outcome.summary)


def _import(path: Path, date_order: DateOrder | None, *, dry_run: bool) -> Outcome:
    try:
        with path.open("rb") as file:
            return import_orders(file, date_order=date_order, dry_run=dry_run)
    except OSError as error:
        raise Refused(f"{path}: {error.strerror}.") from error
    except Refused as refusal:
        details = refusal.details
        if isinstance(refusal, FaultyFile) and refusal.date_question:
            details.append(
                _("Add --date-order dmy if the day comes first, or --date-order mdy if the month does.")
            )
        raise Refused(f"{path}: {refusal.message}", {"file": details}) from refusal
