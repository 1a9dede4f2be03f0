"""Runs, from the request to the stored plan, with the solver in its real child process."""

import threading
import time
from datetime import timedelta

import psutil
import pytest
from django.conf import settings
from django.db import connection
from django.utils import timezone

from fleet.language import say
from fleet.models import Truck, WeeklyWindow
from planning.models import Plan, Run, StoredFile
from planning.optimizer import plan as decisions
from planning.optimizer.evaluate import BrokenPlan
from planning.optimizer.files.problem_file import SIZE_LIMITS
from planning.optimizer.problem import Strategy
from planning.optimizer.synthetic import Shape, generate
from planning.services import runs
from planning.services.execution import execute_run, revive_silent_runs
from planning.services.problem_loading import load_problem
from planning.services.storing import Priced
from tests.background import take_tasks
from tests.factories import MONDAY, order
from tests.planning.steps import at, draft, snapshot, supervisor, trucks_of


def ask(**options):
    return runs.request_run(by=supervisor(), **{"start": MONDAY, "days": 1} | options)


def test_a_request_stores_and_queues_but_does_not_solve(
    warehouse, api_of, django_capture_on_commit_callbacks
):
    order("A")
    api = api_of("supervisor")
    with django_capture_on_commit_callbacks(execute=True):
        answer = api.post("/api/v1/runs/", {"start": MONDAY})
    run = answer.json()
    assert (answer.status_code, run["status"], run["plan"], run["days"]) == (202, "queued", None, 7)
    assert take_tasks() == [("planning.tasks.execute_run", (run["id"],))]
    order("after the snapshot")

    for _ in range(2):  # A task may arrive twice.
        execute_run(run["id"])

    run = api.get(f"/api/v1/runs/{run['id']}/").json()
    assert (run["status"], run["plan"]) == ("done", Plan.objects.get().pk)
    assert [each["id"] for each in api.get(f"/api/v1/runs/{run['id']}/problem/").json()["orders"]] == ["A"]
    assert api.get(f"/api/v1/plans/{run['plan']}/file/").json()["trips"][0]["orders"] == ["A"]
    assert api.post(f"/api/v1/runs/{run['id']}/cancel/").status_code == 409


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"days": 0}, "days"),
        ({"days": 32}, "days"),
        ({"strategy": "cheapest"}, "strategy"),
        ({"time_limit": "nan"}, "time_limit"),
        ({"time_limit": -1}, "time_limit"),
        ({"start": "2020-01-01"}, "start"),
        ({"start": "9999-12-31"}, "start"),
        ([], "body"),
        ({"timelimit": 5}, "timelimit"),
    ],
)
def test_a_bad_request_names_its_field(warehouse, api_of, body, field):
    answer = api_of("supervisor").post("/api/v1/runs/", body)
    assert (answer.status_code, list(answer.json()["errors"]), Run.objects.count()) == (400, [field], 0)


def test_days_without_windows_are_refused(db, api_of):
    answer = api_of("supervisor").post("/api/v1/runs/")
    assert answer.status_code == 400
    assert "no time window" in answer.json()["message"]


def test_too_many_orders_are_refused(warehouse, api_of, monkeypatch):
    monkeypatch.setitem(SIZE_LIMITS, "orders", 1)
    order("A")
    order("B")
    assert (
        "have 2 orders; one plan takes 1"
        in api_of("supervisor").post("/api/v1/runs/", {"start": MONDAY}).json()["message"]
    )


def test_no_orders_give_an_empty_plan_and_no_trucks_a_short_one(warehouse, browser_of):
    empty = draft(strategy="leveling")
    assert (empty.total_cost, empty.has_shortages) == (0, False)
    order("A")
    Truck.objects.update(is_active=False)
    short = draft(strategy="leveling")
    assert trucks_of(short) == {"A": None}
    browser = browser_of("supervisor")
    assert "These days have no orders" in browser.get(empty.get_absolute_url()).text
    assert "No truck is on the road" in browser.get(short.get_absolute_url()).text


def test_planning_starts_today_only_while_orders_wait_for_it(warehouse, time_machine):
    order("A", hour=11)
    time_machine.move_to(at(MONDAY, 12))
    assert runs.default_first_day() == MONDAY
    time_machine.move_to(at(MONDAY, 13))
    assert runs.default_first_day() == MONDAY + timedelta(days=1)


def test_hire_is_per_day_planned(warehouse):
    Truck.objects.update(hire_per_day=30)
    assert snapshot(days=3).trucks[0].availability_cost == 90


def test_a_plan_that_breaks_a_rule_cannot_be_stored(warehouse):
    order("A")
    with pytest.raises(BrokenPlan, match="never picked"):
        Priced(snapshot(), decisions.Plan(Strategy.LEVELING))


def test_a_run_cancelled_in_the_queue_is_never_solved(warehouse):
    run = ask()
    runs.cancel_run(run)
    runs.cancel_run(run)
    execute_run(run.pk)
    run.refresh_from_db()
    assert (run.status, run.attempts, Plan.objects.count()) == ("cancelled", 0, 0)


def test_a_crash_says_why(warehouse, browser_of):
    run = ask()
    StoredFile.objects.update(packed=StoredFile.of({"format": 1}).packed)
    execute_run(run.pk)
    assert "windows: is missing" in browser_of("supervisor").get(run.get_absolute_url()).text
    assert Run.objects.get().status == "failed"


def test_a_truck_renamed_during_the_run_fails_it_whole(warehouse):
    order("A")
    run = ask()
    Truck.objects.filter(code="T01").update(code="Van")
    execute_run(run.pk)
    run.refresh_from_db()
    assert (run.status, Plan.objects.count()) == ("failed", 0)
    assert "T01 was renamed" in say(run.error)


def test_a_silent_run_is_tried_once_more_and_then_fails(warehouse):
    run, long_ago = ask(), timezone.now() - 2 * settings.SILENCE
    for attempts, heard_at, status in [
        (1, timezone.now(), "running"),
        (1, long_ago, "queued"),
        (2, long_ago, "failed"),
    ]:
        Run.objects.update(status="running", attempts=attempts, heard_at=heard_at)
        revive_silent_runs()
        run.refresh_from_db()
        assert run.status == status
    assert len(take_tasks()) == 1
    assert "stopped twice" in say(run.error)


@pytest.mark.django_db(transaction=True)
class TestWhileItSearches:
    @pytest.fixture
    def run(self):
        """A search that would go on for an hour, and has reported a cost."""
        WeeklyWindow.objects.all().delete()
        load_problem(generate(Shape(400, days=2, trucks=24, trucks_grow=False), first_day=MONDAY), MONDAY)
        run = ask(days=2, time_limit=3600)
        Run.objects.update(target_gap=0)

        def work():
            execute_run(run.pk)
            connection.close()

        self.worker = threading.Thread(target=work, daemon=True)
        self.worker.start()
        while self.worker.is_alive() and not Run.objects.exclude(best_cost=None).exists():
            time.sleep(0.1)
        return run

    def solvers(self):
        return [child for child in psutil.Process().children() if "planning.solver_child" in child.cmdline()]

    def ended(self, run):
        self.worker.join(120)
        assert self.solvers() == []
        return Run.objects.get(pk=run.pk)

    def test_stopping_keeps_the_best_plan(self, run, browser_of):
        progress = browser_of("supervisor").get(run.get_absolute_url(), headers={"HX-Request": "true"}).text
        assert "€" in progress
        assert "of 3600 s" in progress
        runs.stop_run(run)
        assert self.ended(run).plan.order_count == 800

    def test_cancelling_keeps_nothing(self, run):
        runs.cancel_run(run)
        assert (self.ended(run).status, Plan.objects.count()) == ("cancelled", 0)

    def test_a_killed_solver_says_so(self, run):
        [solver] = self.solvers()
        solver.kill()
        assert "killed by signal 9" in say(self.ended(run).error)
