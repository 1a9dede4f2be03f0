import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings


def backup_folder() -> Path:
    return Path(settings.DATA_DIR) / "backups"


@contextmanager
def whole_or_not_at_all(path: Path) -> Iterator[Path]:
    """Gives a draft that only its owner can read, and moves it into place once it is safely on disk."""
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name[:100]}.", suffix=".partial")
    try:
        yield Path(name)
        os.fsync(handle)
        Path(name).replace(path)
    finally:
        os.close(handle)
        Path(name).unlink(missing_ok=True)
