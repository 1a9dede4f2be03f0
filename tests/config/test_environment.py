import io
import socket
import sqlite3
from contextlib import closing

import pytest
import redis
from django.core.cache import cache
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection
from django.utils import timezone

from config import environment
from config.cache import RedisCache
from planning.models import Housekeeping


def test_the_secret_key_is_made_once_and_kept_private(tmp_path, monkeypatch):
    monkeypatch.delenv("SECRET_KEY", raising=False)
    key = environment.secret_key(tmp_path)
    assert len(key) > 50
    assert environment.secret_key(tmp_path) == key
    assert [path.stat().st_mode & 0o777 for path in tmp_path.iterdir()] == [0o600]


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("TIME_ZONE", "Europe/Vigo", environment.time_zone),
        ("CRATEPLAN_DATA_DIR", f"{__file__}/below", environment.data_dir),
        ("DATABASE_URL", "oracle:x", lambda: environment.database(environment.data_dir())),
        ("REDIS_URL", "localhost:6379", environment.redis_url),
        ("PLAN_WORKERS", "0", lambda: environment.whole_number("PLAN_WORKERS", 2)),
        ("EMAIL_URL", "pigeon://loft", environment.email),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name):
        read()


def test_health_needs_a_worker(db, client, time_machine):
    assert client.get("/healthz").status_code == 503
    Housekeeping.mark(worker_heard_at=timezone.now())
    assert client.get("/healthz").status_code == 200
    time_machine.move_to(timezone.now().timestamp() + 600)
    assert client.get("/healthz").json() == {"database": True, "worker": False}


def test_the_schema_is_valid(db):
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=(schema := io.StringIO()))
    assert "/api/v1/plans/{id}/approve/" in schema.getvalue()


@pytest.mark.services
@pytest.mark.django_db
@pytest.mark.parametrize(
    ("name", "value"), [("idle_in_transaction_session_timeout", "2min"), ("random_page_cost", "1.1")]
)
def test_postgresql_takes_the_connections_settings(name, value):
    with connection.cursor() as cursor:
        cursor.execute("SELECT current_setting(%s)", [name])
        assert cursor.fetchone() == (value,)


@pytest.mark.services
def test_the_cache_clears_only_its_own_keys(settings):
    server, other = redis.from_url(settings.REDIS_URL), f"other:{settings.QUEUE_NAME}"
    server.set(other, "kept")
    cache.set("answer", 42)
    assert server.exists(cache.make_key("answer"))
    cache.clear()
    assert (cache.get("answer"), server.get(other)) == (None, b"kept")


def test_the_cache_goes_on_in_memory_without_redis():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        alone = RedisCache(f"redis://127.0.0.1:{deaf.getsockname()[1]}", {})
        assert (alone.add("calls", 1), alone.incr("calls"), alone.get("calls")) == (True, 2, 2)


def test_a_new_database_is_private_in_a_folder_that_is_not(tmp_path, monkeypatch):
    monkeypatch.delenv("DATABASE_URL", raising=False)
    tmp_path.chmod(0o755)
    config = environment.database(tmp_path)
    with closing(sqlite3.connect(config["NAME"])) as database:
        database.executescript(f"{config['OPTIONS']['init_command']}; CREATE TABLE customers (name)")
        assert [path.stat().st_mode & 0o777 for path in tmp_path.iterdir()] == [0o600] * 3
