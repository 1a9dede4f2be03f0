"""Takes one problem file through the application, in a process and a data folder of its own."""

import json
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from benchmarks.scratch_site import scratch_site

Result = TypeVar("Result")


def _timed(action: Callable[[], Result]) -> tuple[Result, float]:
    started = time.perf_counter()
    return action(), time.perf_counter() - started


def _measure(path: Path, repeats: int) -> dict[str, Any]:
    # These need Django to be set up.
    from django.core.management import call_command
    from django.test import Client

    from fleet import accounts, clock
    from fleet.models import Role
    from planning.management.files import read_problem
    from planning.optimizer.files.problem_file import problem_from_json
    from planning.optimizer.fit import fit
    from planning.optimizer.problem import Strategy
    from planning.services import approval, problem_loading, runs, storing

    call_command("migrate", verbosity=0)
    problem, first_day = read_problem(path), clock.tomorrow()
    days = problem_loading.load_problem(problem, first_day)
    user = accounts.add_user("benchmark", Role.SUPERVISOR).user
    client = Client(headers={"Host": "localhost", "Authorization": f"Token {accounts.issue_token(user)}"})
    slots = f"/api/v1/slots/?region={problem.regions[0].id}&date={clock.last_of(first_day, days)}"

    def answer_time(url: str) -> float:
        answer, seconds = _timed(lambda: client.get(url))
        if answer.status_code != 200:
            sys.exit(f"{url} answered {answer.status_code}")
        return seconds

    def medians() -> list[float]:
        pairs = [(answer_time(slots), answer_time("/api/v1/orders/")) for _ in range(repeats)]
        return [statistics.median(times) for times in zip(*pairs, strict=True)]

    not_planned = medians()
    run, snapshot = _timed(
        lambda: runs.request_run(by=user, start=first_day, days=days, strategy="minimization")
    )
    stored = problem_from_json(run.problem_file.data)
    decisions = fit(stored, Strategy.MINIMIZATION)
    plan, store = _timed(lambda: storing.store_plan(run, storing.Priced(stored, decisions)))
    _, approve = _timed(lambda: approval.approve(plan, by=user, accept_shortages=True))
    requests = {"not planned": not_planned, "approved": medians()}
    return {"snapshot": snapshot, "store": store, "approve": approve, "requests": requests}


if __name__ == "__main__":
    with scratch_site():
        print(json.dumps(_measure(Path(sys.argv[1]), int(sys.argv[2]))))
