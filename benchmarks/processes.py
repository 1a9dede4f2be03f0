"""Runs a measured job in a process of its own, so that no job inherits another's memory or threads."""

import json
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

ROOT = Path(__file__).resolve().parent.parent
SECONDS_BETWEEN_SAMPLES = 0.05


class JobFailed(Exception):
    pass


def run_module(module: str, *arguments: object) -> tuple[Any, int]:
    """Returns the JSON on the module's last line of output, and the peak bytes of its process tree."""
    command = [sys.executable, "-m", module, *map(str, arguments)]
    peak = 0
    with tempfile.TemporaryFile() as output, subprocess.Popen(command, stdout=output, cwd=ROOT) as child:
        try:
            while child.poll() is None:
                peak = max(peak, _resident_bytes(child.pid))
                with suppress(subprocess.TimeoutExpired):
                    child.wait(SECONDS_BETWEEN_SAMPLES)
        finally:
            child.terminate()
        if child.returncode:
            raise JobFailed(f"{' '.join(command[2:])} ended with status {child.returncode}")
        output.seek(0)
        return json.loads(output.readlines()[-1]), peak


def _resident_bytes(pid: int) -> int:
    """Pages that the processes share are counted in each, so this errs on the high side."""
    total = 0
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        for process in (parent, *parent.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
    return total
