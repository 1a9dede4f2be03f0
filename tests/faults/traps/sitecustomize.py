"""Python loads this into every process of the site: a small problem is solved too soon to be caught."""

import os
import signal
import sys
from pathlib import Path


def _springs(trap):
    try:
        (Path(os.environ["TRAPS"]) / trap).unlink()
    except FileNotFoundError:
        return False
    return True


if "planning.solver_child" in sys.orig_argv:
    if _springs("freeze"):
        signal.raise_signal(signal.SIGSTOP)
    if _springs("swell"):
        ballast = b"x" * int(os.environ["SOLVER_MEMORY_MB"]) * 2**20
        signal.pause()
