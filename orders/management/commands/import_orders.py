import json
from argparse import ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management import CommandParser
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fleet.commands import CrateplanCommand
from fleet.errors import Refused
from fleet.sheets.dates import DateOrder
from fleet.sheets.writing import to_csv
from orders.api.serializers import OrderSerializer
from orders.importing import rest
from orders.importing.checking import Check
from orders.importing.columns import FIELDS, LINE_ITEM_FIELDS
from orders.importing.service import import_orders
from orders.management.files import opened
from orders.models import ImportProfile, Order


def _column(text: str) -> tuple[str, str]:
    name, _sign, field = text.rpartition("=")
    field = "reference" if field == "order" else field
    if not name or field not in ("", *FIELDS, *LINE_ITEM_FIELDS):
        raise ArgumentTypeError(f"write NAME=FIELD, with one of: {', '.join(FIELDS | LINE_ITEM_FIELDS)}")
    return name, field


class Command(CrateplanCommand):
    help = "Imports an order file or a shop's export (CSV, TSV or xlsx), all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("file", type=Path)
        add("--dry-run", action="store_true", help="check the file and store nothing")
        add("--json", action="store_true", help="print the orders as read")
        add(
            "--date-order",
            choices=[order.value for order in DateOrder],
            help="whether 03/04/2030 has the day first (dmy) or the month (mdy)",
        )
        add("--profile", metavar="NAME", help="read it as a profile says that a supervisor has saved")
        add("--column", type=_column, action="append", metavar="NAME=FIELD", help="say what a column holds")
        add(
            "--good-rows",
            type=Path,
            metavar="REST.csv",
            help="import the good rows, and write the others here",
        )

    def handle(self, *, file: str | Path, good_rows: str | Path | None, **options: Any) -> None:
        path, profile = Path(file), _profile(options["profile"])
        if good_rows and Path(good_rows).resolve() == path.resolve():
            raise Refused(_("The rows to mend need another file than the one that is imported."))
        with opened(path) as source:
            outcome = import_orders(
                source,
                name=path.name,
                columns=profile.columns | dict(options["column"] or ()),
                date_order=options["date_order"] or profile.date_order,
                keep_rest=(lambda check: _write_rest(check, Path(good_rows))) if good_rows else None,
                dry_run=options["dry_run"],
            )
        for notice in outcome.notices:
            self.stderr.write(notice, self.style.WARNING)
        if left := len(outcome.check.held_back):
            message = ngettext(
                "%(count)d row was left out. It is in %(file)s, with what to mend.",
                "%(count)d rows were left out. They are in %(file)s, with what to mend.",
                left,
            )
            self.stderr.write(message % {"count": left, "file": good_rows}, self.style.WARNING)
        if options["json"]:
            self.stdout.write(json.dumps(as_read(outcome.changes.orders)))
        else:
            self.stdout.write(outcome.summary)


def as_read(orders: list[Order]) -> list[dict[str, Any]]:
    """In the API's shape, but for the time of the last change: a file always prints the same."""
    shaped = OrderSerializer(orders, many=True).data
    return [{name: value for name, value in order.items() if name != "updated_at"} for order in shaped]


def _profile(name: str | None) -> ImportProfile:
    profiles = {each.name: each for each in ImportProfile.objects.filter(shop=None)}
    if name and name not in profiles:
        names = {"name": name, "names": ", ".join(profiles) or "–"}
        raise Refused(_("There is no profile %(name)s. The profiles are: %(names)s.") % names)
    return profiles[name] if name else ImportProfile()


def _write_rest(check: Check, path: Path) -> None:
    try:
        path.write_bytes(to_csv(rest.as_table(rest.rows_to_mend(check))))
    except OSError as error:
        raise Refused(f"{path}: {error.strerror}.") from error
