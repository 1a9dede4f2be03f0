import subprocess
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.utils import timezone

from fleet.models import lock_planning
from planning.models import Housekeeping, Run, RunKind
from tests.faults.site import ended
from tests.planning.steps import set_rules
from tests.product import MANAGE, wait_for

pytestmark = pytest.mark.services


def waiting_for_a_lock():
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_stat_clear_snapshot()")
        cursor.execute(
            "SELECT count(*) FROM pg_stat_activity "
            "WHERE datname = current_database() AND wait_event_type = 'Lock'"
        )
        return cursor.fetchone()[0]


def make_the_draft_overdue():
    Housekeeping.mark(drafted_through=timezone.now() - timedelta(days=2))
    connection.close()


def test_two_of_each_process_share_logins_and_work_and_make_one_daily_draft(site):
    set_rules(days=1, daily_draft_at=(timezone.localtime() + timedelta(hours=12)).time())
    site.start("serve 2", "worker 2", "schedule 2")
    site.kill("worker")
    try:
        assert site.page("/", at="serve 2").status_code == 200
        with ThreadPoolExecutor() as threads, transaction.atomic():
            lock_planning()  # So that both schedules find the draft due before either can make it.
            threads.submit(make_the_draft_overdue).result()
            wait_for(lambda: waiting_for_a_lock() >= 2)
        run = ended(wait_for(Run.objects.filter(kind=RunKind.DAILY).first))
        assert (run.status, Run.objects.filter(kind=RunKind.DAILY).count()) == ("done", 1)
    finally:
        set_rules(daily_draft_at=None)
        site.kill("serve 2", "schedule 2")
        site.processes["worker"] = site.processes.pop("worker 2")


def test_a_process_without_the_shared_key_does_not_start(site, tmp_path):
    environment = site.environment | {"SECRET_KEY": "", "CRATEPLAN_DATA_DIR": str(tmp_path)}
    refused = subprocess.run(
        [*MANAGE, "worker"], env=environment, capture_output=True, text=True, timeout=120
    )
    assert (refused.returncode, "Set SECRET_KEY" in refused.stderr) == (1, True)
