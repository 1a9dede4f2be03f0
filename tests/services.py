"""Databases and queues of the tests' own, on the servers that DATABASE_URL and REDIS_URL name."""

import atexit
import os
import secrets
from functools import cache
from urllib.parse import urlsplit

import psycopg
import redis

DATABASE_URL = os.environ.get("DATABASE_URL", "")
REDIS_URL = os.environ.get("REDIS_URL", "")
ON_POSTGRESQL = DATABASE_URL.startswith("postgres")


def _on_the_server(statement):
    with psycopg.connect(DATABASE_URL, autocommit=True) as connection:
        connection.execute(statement)


def new_database(copy_of=None):
    """Its URL. It is dropped when the tests end."""
    name = f"crateplan_tests_{secrets.token_hex(4)}"
    _on_the_server(f"CREATE DATABASE {name}" + (f" TEMPLATE {urlsplit(copy_of).path[1:]}" if copy_of else ""))
    atexit.register(_on_the_server, f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")
    return urlsplit(DATABASE_URL)._replace(path=f"/{name}").geturl()


@cache
def _client(url):
    return redis.from_url(url)


def forget_queue(url, name):
    """Only its keys: others may be using the server."""
    for key in _client(url).scan_iter(f"*{name}*", count=1000):
        _client(url).delete(key)


@cache
def variables_for(folder):
    variables = {"DATABASE_URL": new_database()} if ON_POSTGRESQL else {}
    if REDIS_URL:
        variables |= {"REDIS_URL": REDIS_URL, "QUEUE_NAME": f"crateplan-tests-{secrets.token_hex(4)}"}
        atexit.register(forget_queue, REDIS_URL, variables["QUEUE_NAME"])
    return variables
