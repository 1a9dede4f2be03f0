"""A table's rows as lines of JSON, and back, a few at a time."""

import base64
import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.models import BinaryField, Field, JSONField, Model
from django.utils.duration import duration_string

from operations.backups.schema import columns_of

_ROWS_AT_A_TIME = 500
_BYTES_AT_A_TIME = 500_000


def lines_of(model: type[Model]) -> Iterator[bytes]:
    fields = columns_of(model).values()
    holds_files = any(isinstance(field, BinaryField) for field in fields)
    holds_documents = any(isinstance(field, JSONField) for field in fields)
    at_a_time = 1 if holds_files else 50 if holds_documents else _ROWS_AT_A_TIME
    rows = model._base_manager.order_by("pk").values_list(*(field.attname for field in fields))
    encode = json.JSONEncoder(default=_as_text, separators=(",", ":")).encode
    for row in rows.iterator(at_a_time):
        yield f"{encode(row)}\n".encode()


def _as_text(value: object) -> str:
    """In the forms that Django's fields read. Its own encoder would cut times to milliseconds."""
    match value:
        case date() | time():
            return value.isoformat()
        case timedelta():
            return duration_string(value)
        case Decimal() | UUID():
            return str(value)
        case bytes() | memoryview():
            return base64.b64encode(value).decode()
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


def insert(model: type[Model], columns: Sequence[str], lines: Iterable[bytes]) -> int:
    """In SQL, since the ORM would stamp fields such as `auto_now_add` anew. Returns the number of rows."""
    fields, quote = [columns_of(model)[column] for column in columns], connection.ops.quote_name
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, columns))}) "
        f"VALUES ({', '.join(['%s'] * len(columns))})"
    )
    count = 0
    with connection.cursor() as cursor:
        database = cursor.db  # The connection itself: each use of its proxy looks the thread up.
        for batch in _batches(lines):
            rows = [
                [
                    _stored(field, value, database)
                    for field, value in zip(fields, json.loads(line), strict=True)
                ]
                for line in batch
            ]
            cursor.executemany(statement, rows)
            count += len(rows)
    return count


def _batches(lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        if (size := size + len(line)) > _BYTES_AT_A_TIME:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _stored(field: "Field[Any, Any]", value: Any, database: Any) -> Any:
    if value is None and isinstance(field, JSONField) and not field.null:
        return field.get_db_prep_value(None, database)  # JSON's null, not SQL's.
    return None if value is None else field.get_db_prep_save(field.to_python(value), database)
