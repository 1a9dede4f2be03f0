from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from orders.models import Order
from planning.models import PlanWindow
from tests.factories import TUESDAY, order
from tests.faults.stalling import stalled_after
from tests.planning.steps import draft, status_of
from tests.product import wait_for


def kill_it_during(site, request, event, model):
    with ThreadPoolExecutor() as threads, stalled_after(event, model) as has_stalled:
        answer = threads.submit(request)
        wait_for(lambda: answer.done() or has_stalled())
        site.kill("serve")
    with pytest.raises(requests.ConnectionError):
        answer.result()
    site.start("serve")


def test_an_approval_that_it_is_killed_in_has_not_happened_and_can_be_repeated(site):
    order("C", TUESDAY)
    plan = draft(TUESDAY)

    def approve():
        return site.call(f"plans/{plan.pk}/approve/", body={})

    def state():
        in_force = PlanWindow.objects.filter(plan=plan, in_force=True).count()
        return site.call(f"plans/{plan.pk}/").json()["status"], in_force, status_of("C")

    kill_it_during(site, approve, "UPDATE", Order)  # The plan and its windows have been written by then.
    assert state() == ("draft", 0, "new")
    assert approve().status_code == 200
    assert state() == ("approved", 2, "planned")
