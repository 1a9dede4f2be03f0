"""What the settings take from the machine, checked at start-up."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import environ
import platformdirs
import tzlocal
from django.core.exceptions import ImproperlyConfigured

_POSTGRESQL_SESSION = (
    # Or the server would let a machine that has vanished keep the planning lock.
    "idle_in_transaction_session_timeout=120s",
    # The default is for spinning disks, and has a page read a whole year's rows to find one week's.
    "random_page_cost=1.1",
)
_POSTGRESQL_OPTIONS = {
    # A server that has vanished sends no refusal, and would be waited for for a quarter of an hour or more.
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "tcp_user_timeout": 20_000,
    "options": " ".join(f"-c {setting}" for setting in _POSTGRESQL_SESSION),
}
_REDIS_TIMEOUTS = {"socket_connect_timeout": "1", "socket_timeout": "3"}


def data_dir() -> Path:
    folder = Path(os.environ.get("CRATEPLAN_DATA_DIR") or platformdirs.user_data_dir("crateplan"))
    try:
        folder.expanduser().mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"the data folder {folder} cannot be made: {error.strerror}. Set CRATEPLAN_DATA_DIR."
        ) from error
    return folder.expanduser().resolve()


def secret_key(folder: Path) -> str:
    if key := os.environ.get("SECRET_KEY"):
        return key
    path = folder / "secret_key"
    try:
        if not path.exists():
            # Linked into place whole, so that processes starting together agree on one key.
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                os.link(draft.name, path)
        return path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"{path} cannot be used: {error.strerror}. Set SECRET_KEY.") from error


def time_zone() -> str:
    name = os.environ.get("TIME_ZONE")
    try:
        return ZoneInfo(name or tzlocal.get_localzone_name() or "UTC").key
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        found = f"TIME_ZONE {name!r} is no time zone" if name else "this machine's time zone is unclear"
        raise ImproperlyConfigured(f"{found}. Set TIME_ZONE to a name like Europe/Madrid.") from error


def database(folder: Path) -> dict[str, Any]:
    config: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "crateplan.sqlite3"}
    if url := os.environ.get("DATABASE_URL"):
        if not url.startswith(("postgres://", "postgresql://", "sqlite://")):
            raise ImproperlyConfigured("DATABASE_URL must begin with postgresql:// or sqlite://.")
        config = environ.Env.db_url_config(url)
    else:
        _make_private(config["NAME"])
    if config["ENGINE"].endswith("sqlite3"):
        # Writers queue at the start of a transaction instead of failing in the middle of one.
        config["OPTIONS"] = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON",
        }
    else:
        config["OPTIONS"] = _POSTGRESQL_OPTIONS | config.get("OPTIONS", {})
    # Each thread keeps its connection, and makes sure of it before each request or task.
    return {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True} | config


def _make_private(file: Path) -> None:
    """In a folder that others can enter, SQLite would let them read a new file. Its log copies the mode."""
    with suppress(OSError):  # Also if it exists: that one's mode is its owner's choice.
        if file.parent.stat().st_mode & 0o077:
            file.touch(mode=0o600, exist_ok=False)


def redis_url() -> str:
    if not (url := os.environ.get("REDIS_URL")):
        return ""
    if not url.startswith(("redis://", "rediss://", "unix://")):
        raise ImproperlyConfigured("REDIS_URL must begin with redis://, rediss:// or unix://.")
    address, _, query = url.partition("?")
    return f"{address}?{urlencode(_REDIS_TIMEOUTS | dict(parse_qsl(query)))}"


def whole_number(name: str, default: int, least: int = 1) -> int:
    if not (text := os.environ.get(name)):
        return default
    if not (text.isdecimal() and len(text) < 10 and int(text) >= least):
        raise ImproperlyConfigured(f"{name} must be a whole number, {least} or more. It is {text!r}.")
    return int(text)


def allowed_hosts() -> list[str]:
    hosts = [host.strip() for host in os.environ.get("ALLOWED_HOSTS", "").split(",")]
    return [host for host in hosts if host] or ["localhost", "127.0.0.1", "[::1]"]


def email() -> dict[str, Any]:
    """Without EMAIL_URL, mail goes nowhere."""
    try:
        return dict(environ.Env.email_url_config(os.environ.get("EMAIL_URL") or "dummymail://"))
    except (ImproperlyConfigured, ValueError) as error:
        raise ImproperlyConfigured("EMAIL_URL must be like smtp+tls://user:password@host:587.") from error
