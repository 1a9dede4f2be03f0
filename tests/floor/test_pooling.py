"""Phones that poll together share what is read, and still miss nothing that has a pulse."""

import re

from django.db import connection
from django.test.utils import CaptureQueriesContext

from floor.models import Action
from floor.services import taps
from floor.services.screens import pooling
from orders.services import cancel_order
from tests.factories import MONDAY
from tests.floor.steps import on_duty, the
from tests.planning.steps import approve


def poll(phone, stamp="an old one"):
    """The orders that are still to pick, and whether the plan's picks were read for them."""
    with CaptureQueriesContext(connection) as queries:
        page = phone.get(f"/picks/?date={MONDAY}&start=09:00", headers={"X-Stamp": stamp}).content.decode()
    to_pick = re.findall(r'id="pick-\d+" data-reference="(\w+)"[^>]*data-state="open"', page)
    return set(to_pick), any('"planning_pick"' in query["sql"] for query in queries)


def test_a_colleague_reads_again_only_after_a_change(monday, browser_of, monkeypatch):
    monkeypatch.setattr(pooling, "_SECONDS", float("inf"))
    ana, ben = on_duty("ana"), on_duty("ben")
    first, second = browser_of(ana), browser_of(ben)
    assert poll(first)[0] == set()
    approve(monday)
    everything, _ = poll(first)
    assert {"far", "near"} <= everything
    assert poll(second) == (everything, False)
    assert poll(second, stamp="") == (everything, True)
    taps.report(Action.PICK, by=ana, reference="far", area="dry")
    assert poll(second) == (everything - {"far"}, True)
    cancel_order(the("near"))
    assert poll(second) == (everything - {"far", "near"}, True)
