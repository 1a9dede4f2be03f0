"""The pages and routes that are polled all day do not read the history. SQLite's own step count shows it."""

from copy import copy
from datetime import timedelta

import pytest
from django.db import connection

from orders.models import Order
from planning.models import Load, Trip
from tests.factories import MONDAY, order
from tests.planning.steps import approved, at

pytestmark = pytest.mark.sqlite

DAYS, ORDERS_A_DAY = 120, 10
LISTS = [
    *("", f"date={MONDAY}", f"date_from={MONDAY}", "status=planned", f"date_from={MONDAY}&region=R01"),
    *(f"date_from={MONDAY}&status=delivered", f"date_from={MONDAY}&search=now"),
]
POLLS = ["", "&status=delivered", "&region=R01"]


def clone(row, **changes):
    made = copy(row)
    made.pk, made._state.adding = None, True
    for name, value in changes.items():
        setattr(made, name, value)
    return made


def add_history(plan):
    """Days like the plan's, each with a worked plan and an undecided draft. Their ids come first."""
    ids, windows, trips, orders, loads = iter(range(-(10**6), 0)), [], [], [], []
    window, trip, sample = plan.windows.first(), Trip.objects.first(), Order.objects.first()
    runs, plans, files = [], [], []
    for ago in range(DAYS, 0, -1):
        day, then = MONDAY - timedelta(days=ago), at(MONDAY - timedelta(days=ago), 12)
        for status in ("draft", "approved"):
            number = next(ids)
            files += [clone(plan.file, pk=number), clone(plan.file, pk=number - 10**6)]
            runs.append(clone(plan.run, pk=number, start=day, problem_file_id=number - 10**6))
            approval = 1_000 + ago if status == "approved" else None
            plans.append(
                clone(plan, pk=number, run_id=number, file_id=number, status=status, approval_number=approval)
            )
            worked = dict.fromkeys(["in_force", "has_departed", "has_ended"], status == "approved")
            windows.append(
                clone(window, pk=number, plan_id=number, date=day, departs_at=then, ends_at=then, **worked)
            )
            trips.append(clone(trip, pk=number, window_id=number))
        for pk in (next(ids) for _ in range(ORDERS_A_DAY)):
            orders.append(
                clone(sample, pk=pk, reference=str(pk), date=day, status="delivered", updated_at=then)
            )
            loads.append(Load(pk=pk, window_id=number, trip_id=number, order_id=pk))
    for rows in (files, runs, plans, windows, trips, orders, loads):
        type(rows[0]).objects.bulk_create(rows)


def steps_of(client, url):
    steps = []
    connection.connection.set_progress_handler(lambda: steps.append(1), 10)
    try:
        assert client.get(url).status_code == 200
    finally:
        connection.connection.set_progress_handler(None, 0)
    return len(steps)


def test_the_work_does_not_grow_with_the_history(warehouse, browser_of, time_machine):
    time_machine.move_to(at(MONDAY, 5))
    for number in range(150):
        order(f"now {number}", MONDAY + timedelta(days=number % 7), dry=1, fresh=0)
    plan, client = approved(), browser_of("supervisor")
    urls = ["/", "/orders/?region=R01", "/orders/?search=now", "/api/v1/orders/now 1/"]
    urls += [f"{path}?{query}" for path in ("/orders/", "/api/v1/orders/") for query in LISTS]
    urls += [f"/api/v1/orders/?changed_since={MONDAY}{query}" for query in POLLS]
    client.get("/")  # Fills what is remembered between polls.
    before = {url: steps_of(client, url) for url in urls}
    add_history(plan)
    client.get("/")
    after = {url: steps_of(client, url) for url in urls}
    assert {url: (before[url], after[url]) for url in urls if after[url] > 1.2 * before[url] + 5} == {}
