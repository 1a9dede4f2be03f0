from pathlib import Path
from typing import Any

from django.core.management import CommandParser
from django.utils import timezone

from fleet.commands import CrateplanCommand
from operations.backups.archive import open_checked
from operations.backups.restoring import restore


class Command(CrateplanCommand):
    help = "Fills an empty database from a backup, of this version or an older one. Stop Crateplan first."
    needs_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="made by the backup command")
        parser.add_argument("--replace", action="store_true", help="delete what the database holds")
        parser.add_argument("--dry-run", action="store_true", help="only check the file")

    def handle(self, *, file: Path, replace: bool, dry_run: bool, **options: Any) -> None:
        with open_checked(file) as backup:
            contents = f"{backup.rows} rows as of {timezone.localtime(backup.made_at):%Y-%m-%d %H:%M}"
            if dry_run:
                self.stdout.write(f"{file} is sound. It holds {contents}.")
            else:
                restore(backup, replace=replace)
                self.stdout.write(f"Restored {contents}.")
