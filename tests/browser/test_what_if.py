"""A sweep on the demo week, with the real cluster."""

import os
from contextlib import suppress

import psutil
import pytest
from playwright.sync_api import expect

from tests.product import wait_for

pytestmark = pytest.mark.once

PLANS, STUDIES = 10, 19


def searches_at(priority, product):
    """In the web server's session, since Linux may not weigh priorities across sessions."""
    found = []
    for process in product.process.children(recursive=True):
        with suppress(psutil.Error, ProcessLookupError):
            if "planning.solver_child" in process.cmdline() and process.nice() == priority:
                found.append(os.getsid(process.pid))
    return os.getsid(product.process.pid) in found


def test_a_plan_is_made_while_a_sweep_goes_on_until_it_is_cancelled(product, log_in):
    page = log_in("supervisor")
    page.goto("/what-if/")
    page.get_by_role("button", name="The fleet").click()
    expect(page.get_by_role("heading", name="Plans made:")).to_be_visible(timeout=120_000)
    wait_for(lambda: searches_at(STUDIES, product))

    token = product.token("supervisor")
    run = product.call("/api/v1/runs/", token, {"days": 1, "strategy": "minimization", "time_limit": 2})[1]
    wait_for(lambda: searches_at(PLANS, product))
    wait_for(lambda: product.call(f"/api/v1/runs/{run['id']}/", token)[1]["status"] == "done")
    [study] = product.call("/api/v1/studies/", token)[1]["results"]
    assert study["status"] == "running"

    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("heading", name="This study was cancelled")).to_be_visible()
    wait_for(lambda: not searches_at(STUDIES, product))
