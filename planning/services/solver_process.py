"""Runs a module that calls `planning.child_process.serve`, and holds it to its time and memory."""

import json
import logging
import queue
import subprocess
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from typing import IO, Any

import psutil
from django.conf import settings

from fleet.processes import start_python
from phrases import phrase
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.options import Options, Phase, Progress
from planning.optimizer.plan import Plan

log = logging.getLogger(__name__)

_BEAT_SECONDS = 0.4
_LOWEST_PRIORITY = 19
_ERROR_LINES_KEPT = 100


class SolverFailed(Exception):
    """Its argument is a phrase for the supervisor."""


def solve_in_child(
    problem_file: bytes,
    strategy: str,
    options: Options,
    beat: Callable[[Progress], bool],
    *,
    low_priority: bool = False,
) -> Plan:
    def relay(progress: Any) -> bool:
        return beat(Progress(**progress) if progress else Progress(Phase.FIRST_PLAN))

    request = {"problem": json.loads(problem_file), "strategy": strategy, "options": asdict(options)}
    plan = run_in_child(
        "planning.solver_child", request, relay, seconds=options.time_limit, low_priority=low_priority
    )
    return plan_from_json(plan)


def run_in_child(
    module: str, request: Any, beat: Callable[[Any], bool], *, seconds: float, low_priority: bool = False
) -> Any:
    """Calls `beat` a few times a second with the latest progress, at first None.

    It answers whether to stop early, or raises to abandon the work.
    """
    deadline = time.monotonic() + seconds * 1.1 + settings.SILENCE.total_seconds()
    errors: deque[bytes] = deque(maxlen=_ERROR_LINES_KEPT)  # Not a file: the disk may be full.
    stop = threading.Event()
    with start_python("-m", module, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        assert child.stdin
        assert child.stderr
        listener = _in_thread(errors.extend, child.stderr)
        try:
            with suppress(psutil.Error):
                psutil.Process(child.pid).nice(_LOWEST_PRIORITY if low_priority else settings.SOLVER_NICENESS)
            _in_thread(_tell, child.stdin, json.dumps(request).encode(), stop)
            if answer := _follow(child, beat, stop, deadline):
                return answer["result"]
            listener.join(1)
            raise _failure(child.wait(), b"".join(errors).decode(errors="replace").strip())
        finally:
            child.kill()
            stop.set()
            listener.join(1)
            with suppress(BrokenPipeError):
                child.stdin.close()


def _in_thread(work: Callable[..., None], *arguments: Any) -> threading.Thread:
    def until_closed() -> None:
        with suppress(ValueError):
            work(*arguments)

    thread = threading.Thread(target=until_closed, daemon=True)
    thread.start()
    return thread


def _tell(commands: IO[bytes], request: bytes, stop: threading.Event) -> None:
    """In a thread, because the child reads nothing until it has started."""
    with suppress(BrokenPipeError):  # It has died, which its output will show.
        commands.write(request + b"\n")
        commands.flush()
        stop.wait()
        commands.write(b"stop\n")
        commands.flush()


def _follow(
    child: subprocess.Popen[bytes], beat: Callable[[Any], bool], stop: threading.Event, deadline: float
) -> Any:
    """The message with the result, or None if the child ended without one."""
    messages: queue.SimpleQueue[Any] = queue.SimpleQueue()
    _in_thread(_relay, child.stdout, messages)
    progress, next_beat = None, 0.0
    # A beat may have waited for the database, and the result with it.
    while (now := time.monotonic()) < deadline or not messages.empty():
        if now >= next_beat:
            _check_memory(child)
            if beat(progress):
                stop.set()
            next_beat = time.monotonic() + _BEAT_SECONDS
        with suppress(queue.Empty):
            message = messages.get(timeout=max(0.0, next_beat - time.monotonic()))
            if message is None or "result" in message:
                return message
            progress = message["progress"]
    raise SolverFailed(phrase("The search did not end at its time limit, and was stopped."))


def _relay(lines: IO[bytes], messages: queue.SimpleQueue[Any]) -> None:
    with suppress(ValueError):  # Half a line, or a closed pipe.
        for line in lines:
            messages.put(json.loads(line))
    messages.put(None)


def _check_memory(child: subprocess.Popen[bytes]) -> None:
    """What is really in use: a limit on address space would count what threads only reserve."""
    with suppress(psutil.Error):
        if psutil.Process(child.pid).memory_info().rss > settings.SOLVER_MEMORY_MB * 2**20:
            limit = settings.SOLVER_MEMORY_MB
            raise SolverFailed(
                phrase(
                    "The search needed more than %(limit)s MB of memory, and was stopped. Plan fewer days.",
                    limit=limit,
                )
            )


def _failure(exit_status: int, output: str) -> SolverFailed:
    log.error("The solver ended with status %d: %s", exit_status, output)
    if exit_status < 0:
        return SolverFailed(
            phrase(
                "The search was killed by signal %(signal)s. The machine may be out of memory.",
                signal=-exit_status,
            )
        )
    return SolverFailed(phrase("The search crashed: %(cause)s", cause=output.rpartition("\n")[2][:500]))
