from datetime import timedelta

import pytest
from django.utils import timezone

from fleet.chores import Chore, all_chores
from planning.models import Load, Plan, Run, StoredFile
from planning.services.approval import approve, reject
from planning.services.fitting import request_fit
from planning.services.housekeeping import do_a_round
from planning.services.pruning import prune_plans
from planning.services.runs import request_run
from tests.factories import MONDAY, order
from tests.planning import steps
from tests.planning.steps import approved, at, draft, finish, problem_of, supervisor

pytestmark = pytest.mark.usefixtures("warehouse")


def test_a_broken_chore_stops_no_other_and_a_rare_one_waits_its_turn(time_machine, caplog):
    done = []

    def broken():
        done.append("broken")
        raise KeyError

    chores = [
        Chore("broken", broken, timedelta(days=1)),
        Chore("hourly", lambda: done.append("hourly"), timedelta(hours=1)),
        Chore("always", lambda: done.append("always"), None),
    ]
    for minute, expected in [
        (0, ["broken", "hourly", "always"]),
        (9, ["always"]),
        (11, ["broken", "always"]),
        (61, ["broken", "hourly", "always"]),
    ]:
        time_machine.move_to(at(MONDAY, 9) + timedelta(minutes=minute))
        done.clear()
        do_a_round(chores)
        assert done == expected
    assert "broken failed" in caplog.text


def test_every_declared_chore_can_be_done(caplog):
    assert "planning.services.pruning.prune_plans" in {chore.name for chore in all_chores()}
    do_a_round()
    assert [record for record in caplog.records if record.levelname == "ERROR"] == []


def test_only_old_plans_that_nobody_worked_from_are_pruned(time_machine):
    def automatic_fit(reference):
        order(reference)
        approve(plan := finish(request_fit(by=None)), by=None)
        return plan

    def left_at(moment):
        time_machine.move_to(moment)
        prune_plans()
        assert StoredFile.objects.count() == 2 * Run.objects.count() == 2 * Plan.objects.count()
        return set(Plan.objects.all())

    time_machine.move_to(at(MONDAY, 9) - timedelta(days=5))
    order("A")
    first, forgotten, rejected = approved(), draft(), draft()
    reject(rejected, by=supervisor())
    replaced_fit, in_force = automatic_fit("B"), automatic_fit("C")
    kept = {first, forgotten, rejected, in_force}
    assert left_at(timezone.now() + timedelta(days=1)) == kept | {replaced_fit}
    assert left_at(timezone.now() + timedelta(days=2)) == kept
    assert left_at(at(MONDAY, 9) + timedelta(days=59)) == kept
    assert left_at(at(MONDAY, 9) + timedelta(days=61)) == {in_force}
    assert Load.objects.count() == 3


@pytest.mark.parametrize("was_stopped", [False, True])
def test_an_unchanged_problem_is_searched_again_only_if_its_search_was_cut_short(was_stopped):
    order("A")
    plan = draft()
    Run.objects.update(stop_requested=was_stopped)
    steps.approve(plan)
    again = request_run(by=supervisor(), start=MONDAY, days=1, strategy="minimization")
    assert problem_of(again).replan.fit_only is not was_stopped
