import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.conf import settings

_DRAFT = ".crateplan-draft"
_ABANDONED_AFTER = 24 * 3600


def backup_folder() -> Path:
    return Path(settings.DATA_DIR) / "backups"


@contextmanager
def whole_or_not_at_all(path: Path) -> Iterator[Path]:
    """Gives a draft that only its owner can read, and moves it into place once it is safely on disk."""
    path.parent.mkdir(parents=True, exist_ok=True)
    delete_abandoned_drafts(path.parent)
    handle, name = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name[:100]}.", suffix=_DRAFT)
    try:
        yield Path(name)
        os.fsync(handle)
        Path(name).replace(path)
        _sync(path.parent)
    finally:
        os.close(handle)
        Path(name).unlink(missing_ok=True)


def delete_abandoned_drafts(folder: Path) -> None:
    """A backup that was killed leaves a hidden file, with personal data in it."""
    for draft in folder.glob(f".*{_DRAFT}*"):  # Also SQLite's journal beside one.
        with suppress(OSError):
            if draft.stat().st_mtime < time.time() - _ABANDONED_AFTER:
                draft.unlink()


def _sync(folder: Path) -> None:
    """Else a power cut could take the new name back. Not every network file system can do it."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
