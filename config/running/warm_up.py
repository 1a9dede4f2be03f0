"""Compiles the search ahead of the first run, once for each installation."""

import hashlib
import os
import sys
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from planning.optimizer.transport.search import cache


def _mark() -> Path:
    """Named for what makes Numba compile anew. Asking Numba itself would cost seconds at every start."""
    sources = sorted(Path(cache.__file__).parent.glob("moves/*.py"))
    facts = [sys.version, version("numba"), *((source, source.stat().st_mtime) for source in sources)]
    return cache.cache_folder() / f"warm-{hashlib.sha256(repr(facts).encode()).hexdigest()[:12]}"


if __name__ == "__main__" and not _mark().exists():
    from planning.optimizer.solve import warm_up

    os.nice(10)
    warm_up()
    with suppress(OSError):
        _mark().touch()
