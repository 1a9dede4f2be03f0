"""The optimizer's entry point. docs/optimizer.md explains the method."""

import gc
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING

from planning.optimizer.crew import Crew
from planning.optimizer.options import Options, Phase, Progress
from planning.optimizer.pins import check_pins
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem, Strategy

if TYPE_CHECKING:
    from planning.optimizer.run import Run

_POLL_SECONDS = 0.01
_REPORT_SECONDS = 0.5
_ASK_SECONDS = 0.1
_LAST_LOOK_SECONDS = 1.0  # After the gap is reached, for an exact answer that is all but there.
_FINISHING_SECONDS_PER_ORDER = 1e-5
_OBJECTS_BETWEEN_COLLECTIONS = 500_000
_SWITCH_SECONDS = 0.0005


def solve(
    problem: Problem,
    strategy: Strategy,
    options: Options = Options(),  # noqa: B008 (it is frozen)
    *,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    """Returns the best plan found by the time that the gap or the limit is reached, or it is told to stop.

    Both callbacks are called from the caller's thread. Raises ContradictoryPins.
    """
    deadline = time.monotonic() + options.time_limit - _FINISHING_SECONDS_PER_ORDER * len(problem.orders)
    report, stop = on_progress or (lambda _: None), should_stop or (lambda: False)
    check_pins(problem)
    report(Progress(Phase.FIRST_PLAN))
    if problem.replan.fit_only:
        from planning.optimizer.fit import fit

        return fit(problem, strategy)
    with _tuned_interpreter():
        from planning.optimizer.run import Run

        run = Run(problem, strategy, options)
        if time.monotonic() < deadline and not stop():
            with Crew(deadline) as crew:
                run.start(crew)
                _watch(run, crew, report, stop)
        report(run.progress(Phase.FINISHING))
        return run.plan()


def warm_up() -> None:
    """Compiles the search, unless it is cached, and loads what a run needs, so that no run has to."""
    from planning.optimizer.transport.search import loader

    loader.compile_now()
    for module in ("run", "picking.proving", "transport.proving", "transport.search.rounds"):
        import_module(f"planning.optimizer.{module}")


@contextmanager
def _tuned_interpreter() -> Iterator[None]:
    """As Python comes, a large plan's many small objects keep the garbage collector busy for a third of
    the time, and the solver's callbacks mostly wait for the interpreter lock."""
    thresholds, switch_seconds = gc.get_threshold(), sys.getswitchinterval()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    sys.setswitchinterval(_SWITCH_SECONDS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        sys.setswitchinterval(switch_seconds)


def _watch(run: "Run", crew: Crew, report: Callable[[Progress], None], stop: Callable[[], bool]) -> None:
    end, next_report, next_ask = crew.deadline, 0.0, 0.0
    while (now := time.monotonic()) < crew.deadline:
        if now >= next_report:
            report(run.progress(Phase.IMPROVING))
            next_report = now + _REPORT_SECONDS
        if now >= next_ask:
            if stop():
                return
            next_ask = now + _ASK_SECONDS
        end = min(end, now + _LAST_LOOK_SECONDS) if run.is_good_enough else crew.deadline
        if (now >= end or run.is_proven) and not run.transport.is_compiling:
            return
        crew.wait(_POLL_SECONDS)
