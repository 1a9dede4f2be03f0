"""Holds another process in the middle of a transaction, so that a test can kill it exactly there."""

from contextlib import contextmanager
from pathlib import Path

from django.db import connection


def _sql(*statements):
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
        return cursor.fetchall() if cursor.description else None


def stalled_after(event, model):
    """A context in which an INSERT or UPDATE of that model never returns. Gives a test for "it has begun"."""
    stall = _on_sqlite if connection.vendor == "sqlite" else _on_postgresql
    return stall(f"AFTER {event} ON {model._meta.db_table}")


@contextmanager
def _on_postgresql(when):
    waiting = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'"
    _sql(
        "SELECT pg_advisory_lock(1)",
        "CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS "
        "'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END'",
        f"CREATE TRIGGER stall {when} EXECUTE FUNCTION stall()",
    )
    try:
        yield lambda: _sql(waiting)
    finally:
        _sql("SELECT pg_advisory_unlock(1)", "DROP FUNCTION stall CASCADE")


@contextmanager
def _on_sqlite(when):
    """The trigger spills uncommitted pages into the log file, which can be seen, and then counts for long."""
    log = Path(f"{connection.settings_dict['NAME']}-wal")
    _sql("PRAGMA wal_checkpoint(TRUNCATE)", "CREATE TABLE ballast (bytes)")
    size = log.stat().st_size + 4_000_000
    numbers = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2e9) SELECT i FROM n"
    _sql(
        f"CREATE TRIGGER stall {when} BEGIN "
        f"INSERT INTO ballast VALUES (randomblob({size + 4_000_000})); SELECT count(*) FROM ({numbers}); END"
    )
    try:
        yield lambda: log.stat().st_size > size
    finally:
        _sql("DROP TRIGGER stall", "DROP TABLE ballast")
