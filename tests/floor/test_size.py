"""The floor's pages at the paper's 111 orders a day, and at 700."""

import gzip
from datetime import time
from hashlib import sha256

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from floor.models import Action, Duty
from floor.services import taps
from orders.models import Order
from orders.services import cancel_order
from planning.models import Load
from planning.optimizer.synthetic import Shape, generate
from planning.services.problem_loading import load_problem
from tests import factories
from tests.factories import MONDAY
from tests.planning.steps import approved, at, supervisor

PAGES = {
    "rostered": [
        "/picks/",
        "/picks/week/",
        "/api/v1/me/picks/",
        "/print/picks/",
        "/print/labels/?start=19:00",
    ],
    "shared": ["/picks/", "/picks/?start=13:00"],
    "driver": ["/trips/", "/trips/pay/", "/api/v1/me/trips/", "/print/trips/"],
    "supervisor": ["/today/", "/roster/", "/print/picks/", "/print/trips/", "/api/v1/floor/today/"],
}


def a_day_under_way(orders_per_day, time_machine):
    """At 11:20, with long addresses that do not compress, and one of each thing that a page may show."""
    time_machine.move_to(at(MONDAY, 6))
    load_problem(generate(Shape(orders_per_day), first_day=MONDAY), MONDAY)
    orders = list(Order.objects.all())
    for order in orders:
        noise = sha256(order.reference.encode()).hexdigest()
        order.customer, order.address, order.phone = noise[:20], noise[20:60], f"+34 {order.pk * 7919:09}"
        order.latitude, order.longitude = 42 + order.pk % 37 / 500, -8 - order.pk % 41 / 500
    Order.objects.bulk_update(orders, ["customer", "address", "phone", "latitude", "longitude"])
    approved(strategy="minimization")
    loads = Load.objects.filter(window__start=time(11), order__dry__gt=0).order_by("id")
    truck = max(
        factories.Truck.objects.filter(trips__loads__in=loads),
        key=lambda t: Load.objects.filter(trip__truck=t).count(),
    )
    people = {"driver": factories.driver_of(truck.code), "supervisor": supervisor()}
    people |= {"rostered": factories.user("picker"), "shared": factories.user("picker")}
    Duty.objects.bulk_create(
        Duty(picker=picker, weekday=0, start=time(hour), area="dry")
        for picker in (people["rostered"], factories.user("picker"))
        for hour in range(9, 21, 2)
    )
    time_machine.move_to(at(MONDAY, 11, 20))
    taps.report(
        Action.LOAD, by=people["driver"], reference=loads.filter(trip__truck=truck)[0].order.reference
    )
    other = loads.exclude(trip__truck=truck)[0].order
    for action in (Action.ITEM_MISSING, Action.PICK):
        taps.report(action, by=people["supervisor"], reference=other.reference, area="dry")
    cancel_order(other)
    return people


def measure(people, browser_of):
    found = {}
    for who, addresses in PAGES.items():
        browser = browser_of(people[who])
        for address in addresses:
            browser.get(address)  # The first look deals the picks and sequences the trips, in batches.
            with CaptureQueriesContext(connection) as queries:
                page = browser.get(address)
            assert page.status_code == 200
            found[who, address] = len(queries), len(gzip.compress(page.content))
    return found


@pytest.mark.once
def test_queries_do_not_grow_and_pages_stay_small(db, browser_of, time_machine):
    with transaction.atomic():
        few = measure(a_day_under_way(111, time_machine), browser_of)
        transaction.set_rollback(True)
    many = measure(a_day_under_way(700, time_machine), browser_of)
    assert {page: queries for page, (queries, _) in many.items()} == {page: q for page, (q, _) in few.items()}
    on_phones = {
        page: size for page, (_, size) in many.items() if page[0] != "supervisor" and "print" not in page[1]
    }
    assert max(on_phones.values()) < 50_000, on_phones
    assert many["driver", "/trips/"][1] > few["driver", "/trips/"][1]
