"""Makes the database hold a backup, or leaves it as it was."""

from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction

from fleet.errors import Refused
from operations.backups.archive import Backup
from operations.backups.rows import insert
from operations.backups.schema import Schema

# A site that nobody has touched has rows in no table but these.
_FILLED_BY_ITSELF = (
    *("django_", "auth_permission", "axes_", "fleet_planningrules"),
    *("planning_housekeeping", "planning_choreturn", "floor_pulse"),
)


def restore(backup: Backup, *, replace: bool = False) -> None:
    """The rows go into tables of the backup's own version, which are then migrated like any others."""
    # SQLite changes tables only while its checks are off, and cannot turn them off in a transaction.
    with connection.constraint_checks_disabled(), transaction.atomic():
        present = Schema.of_the_database()
        if not replace and any(map(_holds_data, _our_tables(present))):
            raise Refused("The database is not empty. To lose all that it holds, add --replace.")
        if present.migrations != backup.schema.migrations:
            _drop(_our_tables(present))
            backup.schema.create()
        _run(connection.ops.sql_flush(no_style(), list(backup.schema.models), reset_sequences=True))
        _fill(backup)
    ContentType.objects.clear_cache()
    if not backup.schema.is_current:
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def _our_tables(schema: Schema) -> list[str]:
    """Also those of a newer version, so that an upgrade can be undone. A PostgreSQL may hold others."""
    labels = {"django", *apps.app_configs, *(app for app, _ in schema.migrations)}
    prefixes = tuple(f"{label}_" for label in labels)
    return [table for table in connection.introspection.table_names() if table.startswith(prefixes)]


def _holds_data(table: str) -> bool:
    if table.startswith(_FILLED_BY_ITSELF):
        return False
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1")
        return cursor.fetchone() is not None


def _drop(tables: list[str]) -> None:
    template = connection.SchemaEditorClass.sql_delete_table
    _run([template % {"table": connection.ops.quote_name(table)} for table in tables])


def _run(statements: list[str]) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


def _fill(backup: Backup) -> None:
    place = ""
    try:
        for place, table in backup.tables.items():
            insert(backup.schema.models[place], table.columns, backup.lines(place))
        place = "a reference between tables"
        connection.check_constraints()
    except (DataError, IntegrityError, ValidationError, ValueError, TypeError) as error:
        cause = str(error).partition("\n")[0]
        raise Refused(f"The backup cannot be stored, so nothing has changed. In {place}: {cause}") from error
    _run(connection.ops.sequence_reset_sql(no_style(), list(backup.schema.models.values())))
