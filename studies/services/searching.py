"""A study's searches, which give way to real planning."""

import json
import time
from collections.abc import Callable

from django.utils import timezone

from planning.models import Run, RunStatus
from planning.optimizer.files.problem_file import problem_to_json
from planning.optimizer.options import Options
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem, Strategy
from planning.services.solver_process import SolverFailed, solve_in_child

_MOST_REPEATS = 3
_PAUSE_SECONDS = 0.4


def search(problem: Problem, strategy: Strategy, options: Options, beat: Callable[[], None]) -> Plan:
    """Starts when no run is being planned, and at the lowest priority. `beat` raises to abandon it.

    A run that starts meanwhile takes nearly all of the processor, so what then fails or runs out of time is
    searched again: its result would say more about the machine than about the what-if.
    """
    file, repeats = json.dumps(problem_to_json(problem)).encode(), 0

    def never_stop_early(progress: object) -> bool:
        beat()
        return False

    while True:
        while Run.objects.filter(status=RunStatus.RUNNING).exists():
            beat()
            time.sleep(_PAUSE_SECONDS)
        began, repeats = timezone.now(), repeats + 1
        rivals = Run.objects.filter(started_at__gte=began) if repeats <= _MOST_REPEATS else Run.objects.none()
        try:
            plan = solve_in_child(file, strategy, options, never_stop_early, low_priority=True)
        except SolverFailed:
            if not rivals.exists():
                raise
        else:
            if (timezone.now() - began).total_seconds() < options.time_limit or not rivals.exists():
                return plan
