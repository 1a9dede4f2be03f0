from collections.abc import Iterable, Sequence
from typing import Any

from django.db import connection, models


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
