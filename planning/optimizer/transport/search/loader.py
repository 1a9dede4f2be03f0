"""Gets the compiled search ready without holding up a run.

A cold cache is filled by a child process, which can be ended at any moment and ends with its parent.
"""

import os
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

_LOCK = threading.Lock()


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


def start_compiler() -> subprocess.Popen[bytes]:
    root = Path(__file__).parents[4]
    return subprocess.Popen(
        [sys.executable, "-m", __name__], cwd=root, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL
    )


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # Returns when the parent's end of the pipe closes.
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    compile_now()
