"""The solver's own process, so that cancelling it is certain and its crash is not the worker's.

Standard input: a line of JSON with the strategy and options, a line with the problem file, and then
a line when it should stop early. Standard output: lines of JSON, {"progress"} and at last {"plan"}.
"""

import json
import os
import sys
import threading
from dataclasses import asdict
from typing import Any

from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_to_json
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.options import Options
from planning.optimizer.problem import Strategy
from planning.optimizer.solve import solve


def main() -> None:
    # Libraries print too: keep the real standard output for messages alone.
    messages = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    commands = os.fdopen(os.dup(0), "rb")

    def send(**message: Any) -> None:
        messages.write(json.dumps(message) + "\n")

    def obey() -> None:
        while commands.readline():
            stop.set()
        os._exit(1)  # The worker is gone.

    request = json.loads(commands.readline())
    problem = problem_from_json(json.loads(commands.readline()))
    stop = threading.Event()
    threading.Thread(target=obey, daemon=True).start()
    plan = solve(
        problem,
        Strategy(request["strategy"]),
        Options(**request["options"]),
        on_progress=lambda progress: send(progress=asdict(progress)),
        should_stop=stop.is_set,
    )
    send(plan=plan_to_json(plan, evaluate(problem, plan)))
    sys.stderr.flush()
    os._exit(0)


if __name__ == "__main__":
    main()
