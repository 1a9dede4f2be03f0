"""Running studies in one line. The solver is real, but in this process, which spares it its start-up."""

import json
from contextlib import contextmanager
from unittest import mock

from planning.models import ACTIVE, Plan
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.problem import Strategy
from planning.optimizer.solve import solve
from studies.analysis.changes import Changes
from studies.analysis.kinds import KINDS, is_shown
from studies.analysis.report import as_value
from studies.analysis.sweep import run_to_the_end
from studies.models import Study
from studies.services import searching, work
from studies.services.requests import request_study
from tests.factories import MONDAY
from tests.optimizer.builders import TO_PROOF
from tests.planning.steps import supervisor


def exactly(problem, strategy):
    return solve(problem, strategy, TO_PROOF)


class Studied:
    """A study of a problem, solved exactly and with no database."""

    def __init__(self, name, problem, strategy=None, changes=None, seed=0, working_days=300):
        kind = KINDS[name]
        strategy = kind.strategy_for(strategy, Strategy.MINIMIZATION)
        done = run_to_the_end(lambda: kind.variants(problem, changes), problem, strategy, seed, exactly)
        self.outcomes = [outcome for outcome, _ in done if is_shown(outcome)]
        self.report = kind.report(self.outcomes, working_days)
        self.answer = self.report.answer

    def column(self, title, heading):
        [exhibit] = (each for each in self.report.exhibits if each.title == title)
        return {row[0]: as_value(row[exhibit.headings.index(heading)]) for row in exhibit.rows}


@contextmanager
def solving_here(before=lambda: None):
    """`before` happens while the worker holds its study, ahead of each search."""

    def in_this_process(file, strategy, options, beat, *, low_priority):
        assert low_priority
        before()
        beat(None)
        return solve(problem_from_json(json.loads(file)), strategy, options)

    with mock.patch.object(searching, "solve_in_child", in_this_process):
        yield


def asked(kind, plan=None, **options):
    source = {"plan": Plan.objects.get(pk=plan)} if plan else {"start": MONDAY, "days": 1}
    return request_study(by=supervisor(), kind=kind, **{"strategy": "minimization"} | source | options)


def work_until_idle():
    with solving_here():
        while Study.objects.filter(status__in=ACTIVE, is_held=False).exists():
            work.take_a_turn()


def finished(kind, **options):
    study = asked(kind, **options)
    work_until_idle()
    return Study.objects.get(pk=study.pk)


def scenario(name="", **changes):
    return finished("scenario", name=name, changes=Changes(**changes))
