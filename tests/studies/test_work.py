"""The worker's side: the row is the truth, whatever the queue and the processes do."""

from datetime import timedelta
from decimal import Decimal
from unittest import mock

import pytest
from django.apps import apps
from django.conf import settings
from django.utils import timezone

from fleet.models import PayAdjustment, Truck
from planning.models import Run, StoredFile
from planning.services.housekeeping import do_a_round
from planning.services.past import catch_up
from planning.services.runs import request_run
from planning.services.solver_process import SolverFailed
from studies.analysis.changes import from_scratch
from studies.models import Study, Variant
from studies.services import searching
from studies.services.base_problem import problem_of_days
from studies.services.requests import cancel_study, delete_study
from studies.services.work import revive_silent_studies, take_a_turn
from tests.background import take_tasks
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import approved, at, snapshot, supervisor
from tests.studies.steps import asked, finished, scenario, solving_here, work_until_idle

TASK = ("studies.tasks.take_a_turn", ())


@pytest.fixture(autouse=True)
def orders(warehouse):
    order("A")
    order("B", hour=11, region="R02")
    take_tasks()


def state(study):
    return Study.objects.values_list("status", "plans_made", "is_held").get(pk=study.pk)


def fall_silent():
    Study.objects.update(heard_at=timezone.now() - settings.SILENCE - timedelta(seconds=1))


def lose_the_worker():
    with solving_here(before=mock.Mock(side_effect=SystemExit)), pytest.raises(SystemExit):
        take_a_turn()


def test_each_task_plans_one_variant_and_queues_the_next(django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        study = asked("strategies")
    seen = []
    with solving_here():
        while take_tasks() == [TASK]:
            take_a_turn()
            seen.append(state(study))
    assert seen == [("running", 1, False), ("running", 2, False), ("done", 2, False)]


def test_studies_take_turns():
    first, second = asked("fleet"), asked("fleet")
    with solving_here():
        take_a_turn()
        take_a_turn()
    assert state(first) == state(second) == ("running", 1, False)


def test_while_one_study_is_held_no_other_task_does_anything():
    first, second = asked("pickup"), asked("pickup")
    with solving_here(before=take_a_turn):
        take_a_turn()
    assert (state(first), state(second)) == (("running", 1, False), ("queued", 0, False))


def test_cancelling_ends_the_search_and_frees_the_worker_for_the_next():
    first, second = asked("pickup"), asked("pickup")
    with solving_here(before=lambda: cancel_study(first)):
        take_a_turn()
    assert (state(first), take_tasks()) == (("cancelled", 0, False), [TASK])
    work_until_idle()
    assert state(second)[0] == "done"


def test_a_lost_task_is_queued_again_once():
    asked("pickup")
    revive_silent_studies()
    assert take_tasks() == []
    fall_silent()
    do_a_round()
    revive_silent_studies()
    assert take_tasks() == [TASK]


def test_a_study_goes_on_after_a_lost_worker_but_not_after_two_in_a_row():
    study = asked("fleet")
    for expected in ("running", "running", "failed"):
        lose_the_worker()
        fall_silent()
        revive_silent_studies()
        assert (state(study)[0], state(study)[2]) == (expected, False)
        if not state(study)[1]:
            with solving_here():
                take_a_turn()


def test_a_worker_that_was_given_up_on_writes_nothing():
    study = asked("pickup")

    def be_replaced():
        fall_silent()
        revive_silent_studies()
        lose_the_worker()

    with solving_here(before=be_replaced):
        take_a_turn()
    assert (state(study), Variant.objects.count()) == (("running", 0, True), 0)


def test_a_crashed_search_fails_the_study_and_says_why(browser_of):
    study = asked("pickup")
    with solving_here(before=mock.Mock(side_effect=SolverFailed("Out of memory."))):
        take_a_turn()
    assert state(study) == ("failed", 0, False)
    assert "Out of memory." in browser_of("supervisor").get(study.get_absolute_url()).text


def test_a_search_that_a_run_crowded_out_is_repeated_when_the_run_has_ended():
    study, run, events = asked("pickup"), request_run(by=supervisor(), start=MONDAY, days=1), []

    def search():
        events.append("search")
        if len(events) == 1:
            Run.objects.filter(pk=run.pk).update(status="running", started_at=timezone.now())
            raise SolverFailed("It did not end at its time limit.")

    def pause(seconds):
        events.append("pause")
        Run.objects.update(status="cancelled")

    with solving_here(before=search), mock.patch.object(searching, "time", mock.Mock(sleep=pause)):
        take_a_turn()
    assert (events[:3], state(study)) == (["search", "pause", "search"], ("running", 1, False))


def test_a_scenario_touches_no_live_data_and_leaves_nothing_behind():
    approved()

    def live_data():
        live = (m for app in ("fleet", "orders", "planning") for m in apps.get_app_config(app).get_models())
        return {model: list(model.objects.values()) for model in live if model is not StoredFile}

    before, files = live_data(), StoredFile.objects.count()
    study = scenario(trucks_removed=("T01",), demand_percent=200, pickup_percent=100)
    assert (study.status, live_data()) == ("done", before)
    delete_study(study)
    assert (StoredFile.objects.count(), Variant.objects.count()) == (files, 0)


def test_a_study_keeps_the_orders_that_it_was_asked_about():
    study = asked("strategies")
    order("C")
    work_until_idle()
    assert [variant.figures["orders"] for variant in study.variants.all()] == [2, 2]


def test_a_plans_problem_is_planned_from_scratch():
    approved()
    study = finished("strategies", plan=approved().pk)
    assert [any(each.approved) for each in study.problem().orders] == [False, False]


def test_days_ahead_give_a_runs_problem_and_still_do_when_they_have_passed(time_machine):
    PayAdjustment.objects.create(truck=Truck.objects.get(code="T02"), date=MONDAY, amount=Decimal(12))
    ahead, of_a_run = problem_of_days(MONDAY, 1), from_scratch(snapshot())
    assert (ahead.rules, ahead.trucks, ahead.orders) == (of_a_run.rules, of_a_run.trucks, of_a_run.orders)
    terms = [
        [(w.id, w.start, w.picking_capacity, w.picking_cost) for w in p.windows] for p in (ahead, of_a_run)
    ]
    assert terms[0] == terms[1]
    approved()
    time_machine.move_to(at(TUESDAY, 12))
    catch_up()
    assert problem_of_days(MONDAY, 1) == ahead
