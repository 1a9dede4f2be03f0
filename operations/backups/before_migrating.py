"""A plain copy of an SQLite file before an upgrade changes it."""

import sqlite3
from contextlib import closing
from datetime import datetime
from pathlib import Path

from django.db import connection
from django.utils import timezone

from fleet.errors import Refused
from operations.backups.files import backup_folder, delete_abandoned_drafts, whole_or_not_at_all
from operations.backups.schema import Schema

_PREFIX = "before-upgrade-"


def back_up_if_outdated() -> Path | None:
    """Also refuses a database that a newer version has migrated, of either kind."""
    schema = Schema.of_the_database()
    if schema.unknown:
        raise Refused(
            f"A newer Crateplan has migrated this database ({schema.unknown[0]}). "
            "Run that version, or restore a backup from before the upgrade."
        )
    if connection.vendor != "sqlite" or not schema.migrations or schema.is_current:
        return None
    # By its count of migrations: after one that failed half-way, the next start keeps the first copy.
    path = backup_folder() / f"{_PREFIX}{timezone.localdate()}-{len(schema.migrations)}.sqlite3"
    try:
        with whole_or_not_at_all(path) as draft, closing(sqlite3.connect(draft)) as copy:
            connection.connection.backup(copy)
    except (OSError, sqlite3.Error) as error:
        raise Refused(
            f"The database is not migrated, since it cannot be copied to {path}: {error}"
        ) from error
    return path


def delete_copies(*, before: datetime) -> None:
    """They hold personal data, which would else outlive its time."""
    delete_abandoned_drafts(backup_folder())
    for path in backup_folder().glob(f"{_PREFIX}*.sqlite3"):
        if path.stat().st_mtime < before.timestamp():
            path.unlink(missing_ok=True)
