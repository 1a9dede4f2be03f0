"""Gets the compiled search ready without holding up a run.

A cold cache is filled by a child process, which can be ended at any moment and ends with its parent.
"""

import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from planning.optimizer.transport.search.cache import cache_folder

_POLL_SECONDS = 0.02
_LOCK = threading.Lock()

logger = logging.getLogger(__name__)


class _NotCached(Exception):
    pass


def compile_now() -> None:
    from planning.optimizer.transport.search.moves import jit, walk  # noqa: F401 (it declares the functions)

    with _LOCK:
        if not _load():
            jit.compile_all()


def load_from_cache() -> bool:
    with _LOCK:
        return _load()


def _load() -> bool:
    from numba.core import event

    from planning.optimizer.transport.search.moves import jit, walk

    thread = threading.current_thread()

    class Refusal(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            if threading.current_thread() is thread:
                raise _NotCached

        def on_end(self, _: Any) -> None:
            pass

    try:
        with event.install_listener("numba:compile", Refusal()):
            jit.compile_as_annotated(walk.walk)
    except _NotCached:
        return False
    return True


def compile_in_child(check: Callable[[], None]) -> bool:
    """Says whether the search is loaded now. `check` is called meanwhile, and may raise to give up."""
    check()
    command, root = [sys.executable, "-m", __name__], Path(__file__).parents[4]
    with subprocess.Popen(command, cwd=root, stdin=subprocess.PIPE, process_group=0) as child:
        try:
            while child.poll() is None:
                check()
                time.sleep(_POLL_SECONDS)
        finally:
            child.kill()
    if not (loaded := load_from_cache()):
        logger.warning("The search could not be cached in %s, so plans are poorer.", cache_folder())
    return loaded


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # Returns when the parent's end of the pipe closes.
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    compile_now()
