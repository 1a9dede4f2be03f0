"""Workers, solvers and their tasks."""

import signal
from datetime import timedelta

from django.conf import settings
from django.db.models import F
from django_q.brokers import get_broker

from fleet.background import Lane, enqueue
from fleet.language import say
from planning.models import ChoreTurn, Pick, Plan, Run
from tests.background import take_tasks
from tests.faults.site import SILENCE_SECONDS, ended
from tests.faults.stalling import stalled_after
from tests.product import is_gone, wait_for


def test_a_run_outlives_a_worker_killed_in_the_search_and_half_a_plan_is_never_stored(site):
    run, solver = site.frozen_run()
    site.trap_the_next_solver("freeze")
    solver.parent().kill()
    solver.resume()
    wait_for(lambda: is_gone(solver))
    with stalled_after("INSERT", Pick) as has_stalled:  # The second try gets as far as the plan's last rows.
        worker = (solver := wait_for(site.frozen_solvers).pop()).parent()
        solver.resume()
        wait_for(has_stalled)
        worker.kill()
    assert not Plan.objects.filter(run=run).exists()
    assert (ended(run).status, ended(run).attempts) == ("failed", 2)
    assert "The worker stopped twice" in site.page(run.get_absolute_url()).text


def test_idle_workers_that_are_killed_or_hang_are_replaced(site):
    sentinel, *others = site.cluster()
    first, *workers = [each for each in others if each.num_threads() > 1]  # The monitor has only one.
    assert 1 + len(workers) == settings.PLAN_WORKERS + len(Lane) - 1
    first.suspend()
    for worker in workers:
        worker.kill()
    assert ended(site.ask_for_a_run(afresh=False)).status == "done"
    wait_for(lambda: is_gone(first) and len(site.cluster()) == 1 + len(others))
    assert not is_gone(sentinel)


def test_a_cluster_that_hangs_is_replaced_and_its_run_is_done(site):
    run, solver = site.frozen_run()
    cluster = site.cluster()
    for process in cluster:
        process.send_signal(signal.SIGSTOP)
    assert (ended(run).status, ended(run).attempts) == ("done", 2)
    assert all(map(is_gone, [solver, *cluster]))


def test_a_dead_worker_shows_and_a_run_whose_task_is_lost_is_still_done(site):
    site.kill("worker")
    run = site.ask_for_a_run(afresh=False)
    wait_for(lambda: site.health() == {"database": True, "worker": False})
    for path in ("/", run.get_absolute_url()):
        assert "No worker is answering" in site.page(path).text
    site.kill("schedule")
    assert ("planning.tasks.execute_run", (run.pk,)) in take_tasks()
    site.start("worker", "schedule")
    assert ended(run).status == "done"
    assert "No worker is answering" not in site.page("/").text


def test_a_task_delivered_twice_makes_one_plan(site):
    run, solver = site.frozen_run()
    enqueue("planning.tasks.execute_run", run.pk, lane=Lane.PLANS)
    # The other worker takes its tasks in order, so it is past the double when it has done this run.
    assert ended(site.ask_for_a_run(afresh=False)).status == "done"
    assert Run.objects.get(pk=run.pk).status == "running"
    solver.resume()
    assert (ended(run).status, ended(run).attempts) == ("done", 1)


def test_long_runs_hold_up_neither_housekeeping_nor_imports_and_the_site_stays_healthy(site):
    runs = [site.frozen_run()[0] for _ in range(settings.PLAN_WORKERS)]
    ChoreTurn.objects.all().delete()
    enqueue("orders.tasks.work_on_import", 0, lane=Lane.IMPORTS)
    wait_for(lambda: ChoreTurn.objects.exists() and not get_broker(Lane.IMPORTS.queue).queue_size())
    busy = Run.objects.filter(pk__in=[run.pk for run in runs], status="running", attempts=1)
    silence = timedelta(seconds=SILENCE_SECONDS)
    wait_for(lambda: busy.filter(heard_at__gt=F("started_at") + silence).count() == len(runs))
    assert site.is_healthy()
    for run in runs:
        assert site.call(f"runs/{run.pk}/cancel/", body={}).status_code == 200
    wait_for(lambda: not site.frozen_solvers())


def test_a_killed_solver_fails_its_run_and_says_why(site):
    run, solver = site.frozen_run()
    solver.kill()
    assert ended(run).status == "failed"
    assert "killed by signal 9" in site.page("/").text


def test_a_solver_past_its_deadline_is_ended(site):
    run, solver = site.frozen_run(time_limit=0.1)
    assert "did not end at its time limit" in say(ended(run).error)
    assert is_gone(solver)


def test_a_solver_past_its_memory_is_ended(site):
    site.trap_the_next_solver("swell")
    assert "more than 700 MB of memory" in say(ended(site.ask_for_a_run()).error)
