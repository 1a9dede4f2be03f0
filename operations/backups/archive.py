"""The backup file: `manifest.json`, and `tables/NAME.jsonl` with a list of values on each line."""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from fleet.errors import Refused
from operations.backups.schema import Schema, columns_of

FORMAT = 1
MANIFEST = "manifest.json"

_DAMAGE = (BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError)


def member(table: str) -> str:
    return f"tables/{table}.jsonl"


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: int


@dataclass(frozen=True)
class Backup:
    archive: ZipFile
    made_at: datetime
    schema: Schema
    tables: dict[str, Table]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())

    def lines(self, table: str) -> Iterator[bytes]:
        with self.archive.open(member(table)) as lines:
            yield from lines


@contextmanager
def open_checked(path: Path) -> Iterator[Backup]:
    """Reads the whole file first, so that a damaged one is refused before anything is touched."""
    try:
        archive = ZipFile(path)
    except OSError as error:
        raise Refused(f"{path} cannot be read: {error.strerror}.") from error
    except (*_DAMAGE, ValueError) as error:
        raise Refused(f"{path} is not a file made by the backup command, or it is cut short.") from error
    with archive:
        try:
            backup = _read_manifest(path, archive)
            _check_tables(path, backup)
        except (*_DAMAGE, OSError, ValueError, KeyError, TypeError, AttributeError) as error:
            raise Refused(f"{path} is damaged, or is not a Crateplan backup: {error}") from error
        yield backup


def _read_manifest(path: Path, archive: ZipFile) -> Backup:
    manifest = json.loads(archive.read(MANIFEST))
    newer = f"{path} was made by a newer Crateplan. Upgrade this one first."
    if manifest["format"] > FORMAT:
        raise Refused(newer)
    schema = Schema((app, name) for app, name in manifest["migrations"])
    if schema.unknown:
        raise Refused(f"{newer} It lacks the migration {schema.unknown[0]}.")
    tables = {name: Table(table["columns"], table["rows"]) for name, table in manifest["tables"].items()}
    return Backup(archive, datetime.fromisoformat(manifest["made_at"]), schema, tables)


def _check_tables(path: Path, backup: Backup) -> None:
    models = backup.schema.lasting
    if strays := sorted(models.keys() ^ backup.tables.keys()):
        raise Refused(f"{path} is damaged: its tables do not fit its version, first of all {strays[0]}.")
    for name, table in backup.tables.items():
        # Reading a member to its end also checks its CRC.
        is_whole = sum(1 for _ in backup.lines(name)) == table.rows
        if not is_whole or sorted(table.columns) != sorted(columns_of(models[name])):
            raise Refused(f"{path} is damaged: the table {name} is not whole.")
