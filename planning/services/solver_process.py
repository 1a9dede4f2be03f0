"""Runs `planning.solver_child` and relays what it says."""

import json
import logging
import os
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from typing import IO, Any

from django.conf import settings
from django.utils.translation import gettext as _

from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.options import Options, Phase, Progress
from planning.optimizer.plan import Plan

log = logging.getLogger(__name__)

_BEAT_SECONDS = 0.4
_GRACE_SECONDS = 60  # For start-up and reading the problem, on a busy machine.


class SolverFailed(Exception):
    """The message is for the supervisor."""


def solve_in_child(
    problem_file: bytes, strategy: str, options: Options, beat: Callable[[Progress], bool]
) -> Plan:
    """Calls `beat` a few times a second. It answers whether to stop early, or raises to abandon the run."""
    request = json.dumps({"strategy": strategy, "options": asdict(options)}).encode()
    command = [sys.executable, "-P", "-m", "planning.solver_child"]
    environment = os.environ | {"PYTHONPATH": str(settings.BASE_DIR)}
    pipe = subprocess.PIPE
    with (
        tempfile.TemporaryFile() as errors,
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=errors, env=environment) as child,
    ):
        try:
            _tell(child, b"%b\n%b" % (request, problem_file))
            plan = _follow(child, beat, time.monotonic() + options.time_limit * 1.1 + _GRACE_SECONDS)
            if plan is None:
                raise _failure(child.wait(), errors)
            return plan
        finally:
            child.kill()
            with suppress(BrokenPipeError):
                child.stdin.close()  # type: ignore[union-attr]


def _tell(child: subprocess.Popen[bytes], line: bytes) -> None:
    assert child.stdin
    with suppress(BrokenPipeError):  # It has died, which its output will show.
        child.stdin.write(line + b"\n")
        child.stdin.flush()


def _follow(child: subprocess.Popen[bytes], beat: Callable[[Progress], bool], deadline: float) -> Plan | None:
    messages: queue.SimpleQueue[dict[str, Any] | None] = queue.SimpleQueue()
    threading.Thread(target=_relay, args=(child.stdout, messages), daemon=True).start()
    progress, next_beat, is_told_to_stop = Progress(Phase.FIRST_PLAN), 0.0, False
    while (now := time.monotonic()) < deadline:
        if now >= next_beat:
            next_beat = now + _BEAT_SECONDS
            if beat(progress) and not is_told_to_stop:
                _tell(child, b"stop")
                is_told_to_stop = True
        with suppress(queue.Empty):
            if (message := messages.get(timeout=next_beat - now)) is None:
                return None
            if "plan" in message:
                return plan_from_json(message["plan"])
            progress = Progress(**message["progress"])
    raise SolverFailed(_("The search did not end at its time limit, and was stopped."))


def _relay(lines: IO[bytes], messages: queue.SimpleQueue[dict[str, Any] | None]) -> None:
    with suppress(ValueError):  # Half a line, or a closed pipe.
        for line in lines:
            messages.put(json.loads(line))
    messages.put(None)


def _failure(exit_status: int, errors: IO[bytes]) -> SolverFailed:
    errors.seek(0)
    output = errors.read().decode(errors="replace").strip()
    log.error("The solver ended with status %d: %s", exit_status, output)
    if exit_status < 0:
        message = _("The search was killed by signal %(signal)d. The machine may be out of memory.")
        return SolverFailed(message % {"signal": -exit_status})
    return SolverFailed(_("The search crashed: %(cause)s") % {"cause": output.rpartition("\n")[2][:500]})
