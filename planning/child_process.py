"""The inside of a solver's own process, where cancelling is certain and a crash is not the worker's.

Standard input: a line of JSON with the request, and then a line when it should stop early.
Standard output: lines of JSON, {"progress"} and at last {"result"}. Needs no Django.
"""

import json
import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

Report = Callable[[Any], None]
ShouldStop = Callable[[], bool]


def serve(work: Callable[[Any, Report, ShouldStop], Any]) -> NoReturn:
    """Calls `work(request, report_progress, should_stop)`. All that passes must be fit for JSON."""
    # Libraries print too: keep the real standard output for messages alone.
    messages = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    commands = os.fdopen(os.dup(0), "rb")
    with suppress(OSError):  # When memory runs out, Linux is to kill this and not the database.
        Path("/proc/self/oom_score_adj").write_text("1000")

    def send(**message: Any) -> None:
        messages.write(json.dumps(message) + "\n")

    def obey() -> None:
        while commands.readline():
            stop.set()
        os._exit(1)  # The worker is gone.

    request = json.loads(commands.readline())
    stop = threading.Event()
    threading.Thread(target=obey, daemon=True).start()
    send(result=work(request, lambda progress: send(progress=progress), stop.is_set))
    sys.stderr.flush()
    os._exit(0)
