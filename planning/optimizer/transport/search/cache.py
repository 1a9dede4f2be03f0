"""Keeps the compiled search on disk, so that only the first run ever waits for it."""

import hashlib
import os
import sys
from functools import cache
from pathlib import Path


@cache
def cache_folder() -> Path:
    """One for each version of the source: Numba itself overlooks a change in an imported module."""
    here = Path(__file__).parent
    sources = [*sorted(here.glob("moves/*.py")), here / "state.py", here.parent / "measures.py"]
    version = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:12]
    return Path(os.environ.get("NUMBA_CACHE_DIR") or _user_cache() / "crateplan") / f"search-{version}"


def _user_cache() -> Path:
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Caches"
    return Path(os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache")
