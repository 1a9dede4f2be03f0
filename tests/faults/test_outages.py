"""The database, Redis and the disk."""

import resource
from contextlib import contextmanager
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from planning.models import Plan, Run
from tests.faults.site import SILENCE_SECONDS, ended
from tests.product import is_gone, wait_for


@contextmanager
def away(relay):
    relay.cut()
    try:
        yield
    finally:
        relay.mend()


def has_been_silent_too_long(run):
    long_ago = timezone.now() - timedelta(seconds=SILENCE_SECONDS + 2)
    return Run.objects.filter(pk=run.pk, heard_at__lt=long_ago).exists()


@pytest.mark.services
def test_a_plan_found_while_the_database_is_away_is_stored_when_it_is_back(site):
    picks = site.picks_in_force()
    run, solver = site.frozen_run()
    with away(site.database):
        assert site.health() == {"database": False, "worker": False}
        assert site.post_order() == 503
        page = site.page("/")
        assert (page.status_code, "The database is away" in page.text) == (503, True)
        solver.resume()
        wait_for(lambda: is_gone(solver))
    for _ in range(16):  # At once, whichever of the server's threads answers.
        assert site.picks_in_force() == picks
    assert ended(run).status == "done"


@pytest.mark.services
def test_a_run_outlives_a_long_absence_of_the_database(site):
    run, solver = site.frozen_run()
    with away(site.database):
        solver.kill()  # Its worker cannot even record that.
        wait_for(lambda: has_been_silent_too_long(run))
    assert (ended(run).status, ended(run).attempts) == ("done", 2)


@pytest.mark.services
def test_while_redis_is_away_only_planning_waits(site):
    picks = site.picks_in_force()
    with away(site.redis):
        run = site.ask_for_a_run(afresh=False)
        wait_for(lambda: site.health() == {"database": True, "worker": False})
        assert (site.picks_in_force(), site.post_order()) == (picks, 201)
        assert "No worker is answering" in site.page("/").text
        assert site.page(Plan.objects.filter(status="approved")[0].get_absolute_url()).status_code == 200
        assert Run.objects.get(pk=run.pk).status == "queued"
    assert ended(run).status == "done"


@pytest.mark.sqlite
def test_the_plan_is_served_while_another_program_locks_the_database(site):
    picks = site.picks_in_force()
    run, solver = site.frozen_run()
    with connection.cursor() as cursor:
        cursor.execute("BEGIN EXCLUSIVE")
        try:
            solver.resume()
            wait_for(lambda: site.health() == {"database": True, "worker": False})
            assert site.picks_in_force() == picks
        finally:
            cursor.execute("ROLLBACK")
    assert ended(run).status == "done"


@contextmanager
def full_disk(site):
    """No process of the site can write a byte to any file."""
    processes = [*site.family("serve"), *site.family("schedule"), *site.family("worker")]
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    for process in processes:
        process.rlimit(resource.RLIMIT_FSIZE, (0, usual[1]))
    try:
        yield
    finally:
        for process in [*site.family("serve"), *site.family("schedule"), *site.family("worker")]:
            if not is_gone(process):
                process.rlimit(resource.RLIMIT_FSIZE, usual)


@pytest.mark.sqlite
def test_on_a_full_disk_writes_are_refused_and_the_plan_is_served(site):
    picks = site.picks_in_force()
    run, solver = site.frozen_run()
    with full_disk(site):
        solver.resume()
        assert site.post_order() == 503
        wait_for(lambda: is_gone(solver) and not site.is_healthy())
        assert (site.picks_in_force(), site.page("/").status_code) == (picks, 200)
        assert not Plan.objects.filter(run=run).exists()
    assert site.post_order() == 201
    assert ended(run).status == "done" or "would not take the plan" in ended(run).error
    with connection.cursor() as cursor:
        assert cursor.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
