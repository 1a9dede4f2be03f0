"""The floor's pages and taps do not read the history. SQLite's own step count shows it."""

from datetime import timedelta

import pytest
from django.db import connection, transaction

from benchmarks.history import PAGES
from benchmarks.live import past
from benchmarks.live.phone import stamp_of
from benchmarks.live.visitor import Answer
from fleet.models import User
from orders.models import Order
from planning.models import Load, Pick
from planning.optimizer.synthetic import Shape
from tests.factories import MONDAY
from tests.planning.steps import at

pytestmark = [pytest.mark.sqlite, pytest.mark.django_db]

SHAPE = Shape(orders_per_day=6, days=7, regions=2, trucks=2)
READS = {
    "picker": ["/picks/", "/picks/week/", "/print/picks/", "/print/labels/?date={today}&start=15:00"],
    "driver": ["/trips/", "/trips/pay/", "/print/trips/"],
    "supervisor": [
        *(PAGES[name].path for name in ("home", "an order", "a plan", "Today", "pay", "a week's history")),
        "/roster/",
    ],
}


def steps_of(request, *arguments, **options):
    steps = []
    connection.connection.set_progress_handler(lambda: steps.append(1), 10)
    try:
        answer = request(*arguments, **options)
    finally:
        connection.connection.set_progress_handler(None, 0)
    return answer, len(steps)


def work_with(weeks, client):
    """By request. It leaves the database empty again."""
    with transaction.atomic():
        names, work = past.build(SHAPE, 3, weeks, seed=0)["names"], {}
        pick = Pick.objects.filter(window__date=MONDAY, window__has_departed=False, area="dry").last()
        load = Load.objects.filter(window__date=MONDAY, window__has_departed=False).order_by("window", "id")[
            0
        ]
        users = {"picker": User.objects.get(username="picker-1"), "driver": load.trip.truck.driver}
        taps = {"picker": ("pick", pick.order), "driver": ("load", load.order)}
        Order.objects.filter(date=MONDAY + timedelta(days=3)).update(status="changed")
        for role, paths in READS.items():
            client.force_login(users.get(role) or User.objects.get(role=role))
            for path in paths:
                client.get(address := path.format(**names))  # The first look stores shares and routes.
                answer, work[path] = steps_of(client.get, address)
                assert answer.status_code == 200, address
            if role in taps:
                stamp = stamp_of(Answer(200, client.get(paths[0]).content))
                answer, work[f"{role}'s poll"] = steps_of(client.get, paths[0], headers={"X-Stamp": stamp})
                assert answer.status_code == 204
                action, order = taps[role]
                fields = {"action": action, "reference": order.reference, "area": "dry", "key": "1" * 32}
                answer, work[f"{role}'s tap"] = steps_of(client.post, "/floor/tap/", fields)
                assert answer.json() == {"accepted": True, "message": ""}
        transaction.set_rollback(True)
    client.cookies.clear()
    return work


def test_the_work_does_not_grow_with_the_history(client, time_machine):
    time_machine.move_to(at(MONDAY, 8), tick=False)
    week, year = work_with(1, client), work_with(20, client)
    assert {name: (week[name], year[name]) for name in week if year[name] > 1.2 * week[name] + 10} == {}
