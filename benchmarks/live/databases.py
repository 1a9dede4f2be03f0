"""Empty databases. None is ever taken from the environment, so no real site can be reached."""

import secrets
import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from urllib.parse import urlsplit

import psycopg

from benchmarks.processes import ROOT, JobFailed

NewDatabase = Callable[[], dict[str, str]]  # Returns the variables that make a site use it.
Engine = Callable[[], AbstractContextManager[NewDatabase]]

_TELL_AND_WAIT = 'echo "Servers: $DATABASE_URL $REDIS_URL"; cat'


@contextmanager
def sqlite() -> Iterator[NewDatabase]:
    yield dict


@contextmanager
def postgresql_and_redis() -> Iterator[NewDatabase]:
    """The servers end when their input closes."""
    command = [str(ROOT / "scripts" / "with-services"), "sh", "-c", _TELL_AND_WAIT]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as servers:
        assert servers.stdout
        try:
            if not (line := next((each for each in servers.stdout if each.startswith("Servers: ")), "")):
                raise JobFailed("scripts/with-services did not start PostgreSQL and Redis")
            _, database_url, redis_url = line.split()
            # A throwaway cluster does not wait for the disk. A real one does, and so does SQLite.
            _execute(database_url, "ALTER SYSTEM SET fsync = on", "SELECT pg_reload_conf()")
            yield partial(_new_database, database_url, redis_url)
        finally:
            servers.communicate()


def _new_database(server_url: str, redis_url: str) -> dict[str, str]:
    name = f"site_{secrets.token_hex(4)}"
    _execute(server_url, f"CREATE DATABASE {name}")
    url = urlsplit(server_url)._replace(path=f"/{name}").geturl()
    return {"DATABASE_URL": url, "REDIS_URL": redis_url, "QUEUE_NAME": name}


def _execute(url: str, *statements: str) -> None:
    with psycopg.connect(url, autocommit=True) as connection:
        for statement in statements:
            connection.execute(statement)


def installed_engines() -> dict[str, Engine]:
    if shutil.which("pg_virtualenv") and shutil.which("redis-server"):
        return {"SQLite": sqlite, "PostgreSQL": postgresql_and_redis}
    print("\nPostgreSQL is left out: it needs Debian's packages postgresql and redis-server.")
    return {"SQLite": sqlite}
