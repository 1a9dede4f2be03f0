from pathlib import Path
from typing import Any

from django.core.management import CommandParser
from django.utils.translation import gettext as _

from fleet.commands import CrateplanCommand
from fleet.sheets.findings import Findings
from orders.management.files import opened
from orders.products.file import read_products
from orders.products.service import save_products


class Command(CrateplanCommand):
    help = "Imports the product list (sku, name, area, units_per_box), all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: str | Path, **options: Any) -> None:
        findings = Findings()
        with opened(Path(file)) as source:
            saved = save_products(read_products(source, findings))
        for notice in findings.notices:
            self.stderr.write(notice, self.style.WARNING)
        self.stdout.write(_("Products imported: %(counts)s.") % {"counts": saved})
