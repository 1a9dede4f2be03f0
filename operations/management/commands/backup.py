from pathlib import Path
from typing import Any

from django.core.management import CommandParser
from django.utils import timezone

from fleet.commands import CrateplanCommand
from operations.backups.backing_up import back_up
from operations.backups.files import backup_folder


class Command(CrateplanCommand):
    help = "Writes the whole database to one file, as of one moment. Crateplan can keep running."
    needs_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", nargs="?", metavar="FILE", help="a file or a folder; default: backups/ in the data folder"
        )

    def handle(self, *, file: str | None, **options: Any) -> None:
        path = Path(file or backup_folder())
        if not file or file.endswith("/") or path.is_dir():
            path /= f"crateplan-{timezone.localtime():%Y-%m-%d-%H%M%S}.zip"
        self.stdout.write(f"Backed up {back_up(path)} rows to {path}")
