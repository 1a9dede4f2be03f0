from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from fleet.models import AuditEntry
from orders.models import Order, OrderImport
from planning.models import PlanWindow
from tests.factories import TUESDAY, order
from tests.faults.stalling import stalled_after
from tests.orders.importing.files import csv_of
from tests.planning.steps import draft, status_of
from tests.product import wait_for


def kill_it_during(site, request, event, model):
    with ThreadPoolExecutor() as threads, stalled_after(event, model) as has_stalled:
        answer = threads.submit(request)
        wait_for(lambda: answer.done() or has_stalled())
        assert not answer.done(), answer.result().text
        site.kill("serve")
    with pytest.raises(requests.ConnectionError):
        answer.result()


def test_an_approval_that_it_is_killed_in_has_not_happened_and_can_be_repeated(site):
    order("C", TUESDAY)
    plan = draft(TUESDAY)

    def approve():
        return site.call(f"plans/{plan.pk}/approve/", body={})

    def state():
        in_force = PlanWindow.objects.filter(plan=plan, in_force=True).count()
        return site.call(f"plans/{plan.pk}/").json()["status"], in_force, status_of("C")

    kill_it_during(site, approve, "UPDATE", Order)  # The plan and its windows have been written by then.
    site.start("serve")
    assert state() == ("draft", 0, "new")
    assert approve().status_code == 200
    assert state() == ("approved", 2, "planned")


def test_an_import_that_it_is_killed_in_is_finished_by_a_worker(site):
    file = csv_of(*({"order": f"I{number}", "date": "2090-04-03"} for number in range(50)))
    job = site.call("imports/", "shop", files={"file": ("week.csv", file)}).json()
    wait_for(OrderImport.objects.filter(pk=job["id"], status="preview").exists)
    imported = Order.objects.filter(reference__startswith="I")

    def confirm():
        return site.call(f"imports/{job['id']}/confirm/", "shop", {})

    kill_it_during(site, confirm, "INSERT", AuditEntry)  # The orders have been written by then.
    assert imported.count() == 0
    site.start("serve")
    wait_for(OrderImport.objects.filter(pk=job["id"], status="done").exists)
    assert (confirm().json()["status"], imported.count()) == ("done", 50)
