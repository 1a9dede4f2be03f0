"""What the settings take from the machine, checked at start-up."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import environ
import platformdirs
import tzlocal
from django.core.exceptions import ImproperlyConfigured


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
    if config["ENGINE"].endswith("sqlite3"):
        # Writers queue at the start of a transaction instead of failing in the middle of one.
        config["OPTIONS"] = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL",
        }
    return config


def allowed_hosts() -> list[str]:
    hosts = [host.strip() for host in os.environ.get("ALLOWED_HOSTS", "").split(",")]
    return [host for host in hosts if host] or ["localhost", "127.0.0.1", "[::1]"]


def email() -> dict[str, Any]:
    """Without EMAIL_URL, mail goes nowhere."""
    try:
        return dict(environ.Env.email_url_config(os.environ.get("EMAIL_URL") or "dummymail://"))
    except (ImproperlyConfigured, ValueError) as error:
        raise ImproperlyConfigured("EMAIL_URL must be like smtp+tls://user:password@host:587.") from error
