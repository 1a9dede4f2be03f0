from collections.abc import Iterable, Sequence
from functools import cache, partial
from operator import attrgetter
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections, models


def insert_rows(model: type[models.Model], fields: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """For values that the database takes as they are.

    `bulk_create` prepares each value by itself, which holds a city's write lock several times as long.
    """
    quote = connection.ops.quote_name
    columns = {field.name: str(field.column) for field in model._meta.fields}
    names, marks = ", ".join(quote(columns[name]) for name in fields), ", ".join(["%s"] * len(fields))
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({marks})", list(rows)
        )


def update_rows(model: type[models.Model], fields: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Like `insert_rows`. Each row ends with its primary key."""
    quote = connection.ops.quote_name
    columns = {field.name: str(field.column) for field in model._meta.fields}
    assignments = ", ".join(f"{quote(columns[name])} = %s" for name in fields)
    with connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {quote(model._meta.db_table)} SET {assignments} WHERE id = %s", list(rows)
        )


def as_stored(instances: Sequence[models.Model], fields: Sequence[str]) -> list[tuple[Any, ...]]:
    """Rows for the two above. A date or a time is prepared once, however many instances have it."""
    database, columns = connections[DEFAULT_DB_ALIAS], []
    for field in (instances[0]._meta.get_field(name) for name in fields) if instances else ():
        assert isinstance(field, models.Field)
        values = list(map(attrgetter(field.attname), instances))
        prepare = partial(field.get_db_prep_save, connection=database)
        if isinstance(field, models.DateField | models.TimeField | models.DecimalField):
            values = list(map(cache(prepare), values))
        elif isinstance(field, models.CharField):
            values = list(map(str, values))  # A choice may be an enum's member.
        elif isinstance(field, models.JSONField):
            empty = prepare({})
            values = [empty if value == {} else prepare(value) for value in values]
        columns.append(values)
    return list(zip(*columns, strict=True))
