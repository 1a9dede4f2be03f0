"""Writes a backup of one moment, while everybody goes on working."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, is_zipfile

from django.db import connection, transaction
from django.db.models import Model
from django.utils import timezone

from fleet.errors import Refused
from operations.backups.archive import FORMAT, MANIFEST, member
from operations.backups.files import whole_or_not_at_all
from operations.backups.rows import lines_of
from operations.backups.schema import Schema, columns_of


def back_up(path: Path) -> int:
    """Takes the database as it is, also before its migration. Returns the number of rows."""
    try:
        if path.exists() and not _is_a_backup(path):
            raise Refused(f"{path} exists and is not a backup, so it is left alone. Give another name.")
        with _one_moment():
            schema = _readable_schema()
            manifest = {"format": FORMAT, "made_at": timezone.now().isoformat()}
            with whole_or_not_at_all(path) as draft, ZipFile(draft, "w", ZIP_DEFLATED) as archive:
                tables = {name: _write_table(archive, model) for name, model in schema.lasting.items()}
                contents = {"migrations": sorted(schema.migrations), "tables": tables}
                archive.writestr(MANIFEST, json.dumps(manifest | contents))
    except OSError as error:
        raise Refused(f"{path} cannot be written: {error.strerror}.") from error
    return sum(table["rows"] for table in tables.values())


def _is_a_backup(path: Path) -> bool:
    if not (path.is_file() and is_zipfile(path)):
        return False
    with ZipFile(path) as archive:
        return {MANIFEST, member("fleet_user")} <= set(archive.namelist())


def _readable_schema() -> Schema:
    schema = Schema.of_the_database()
    if not schema.migrations:
        raise Refused("This database is empty. Is CRATEPLAN_DATA_DIR or DATABASE_URL set as for the site?")
    if schema.unknown:
        raise Refused(
            f"A newer Crateplan has migrated this database ({schema.unknown[0]}). Back up with that."
        )
    return schema


@contextmanager
def _one_moment() -> Iterator[None]:
    """A transaction that sees no later commit and holds up no writer."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "sqlite":
        with connection.cursor() as cursor:  # Django's own would take the write lock, as the settings ask.
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                connection.connection.rollback()
    else:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield


def _write_table(archive: ZipFile, model: type[Model]) -> dict[str, Any]:
    rows = 0
    with archive.open(member(model._meta.db_table), "w", force_zip64=True) as file:
        for line in lines_of(model):
            file.write(line)
            rows += 1
    return {"columns": list(columns_of(model)), "rows": rows}
