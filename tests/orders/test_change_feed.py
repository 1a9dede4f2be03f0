"""A shop that polls with `changed_since` ends up with what Crateplan has."""

import io
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from random import Random
from threading import Event

import pytest
from django.db import connection, transaction

from fleet.models import lock_planning
from orders import services
from orders.importing.service import import_orders
from orders.models import Order
from planning.services.past import catch_up
from planning.services.reports import report_stop
from tests.factories import MONDAY, order
from tests.orders.test_batches import item, send
from tests.planning.steps import approved, at, supervisor

URL = "/api/v1/orders/"


class Poller:
    """Does what docs/shop-api.md says, a page at a time."""

    def __init__(self, client):
        self.client, self.since, self.next, self.copy = client, "2000-01-01", None, {}

    def read_a_page(self):
        page = self.client.get(self.next or f"{URL}?page_size=3&changed_since={self.since}").json()
        for each in page["results"]:
            self.copy[each["reference"]], self.since = each, each["updated_at"]
        self.next = page["next"]

    def catch_up(self):
        self.read_a_page()
        while self.next:
            self.read_a_page()
        return self.copy

    def truth(self):
        return {
            each["reference"]: each for each in self.client.get(f"{URL}?page_size=1000").json()["results"]
        }


@pytest.fixture
def poller(warehouse, api_of):
    return Poller(api_of("shop"))


@pytest.mark.parametrize("seed", range(2))
def test_nothing_is_missed_while_the_clock_stands_still_or_goes_back(poller, time_machine, seed):
    random, shop = Random(seed), poller.client

    def any_order():
        return Order.objects.get(reference=f"A{random.randrange(8)}")

    def upload(step):
        row = f"A{random.randrange(8)},{MONDAY},09:00,R01,home,{step + 1},0,0"
        import_orders(io.BytesIO(f"order,date,window,region,mode,dry,fresh,frozen\n{row}\n".encode()))

    writes = [
        lambda step: shop.post(URL, item(f"single {step}")),
        lambda step: shop.patch(f"{URL}{any_order()}/", {"notes": str(step)}),
        lambda step: send(shop, *(item(f"B{n}", notes=str(step)) for n in random.sample(range(12), 7))),
        lambda step: services.cancel_order(any_order()),
        lambda step: services.restore_order(any_order()),
        upload,
    ]
    send(shop, *(item(f"A{number}") for number in range(8)))
    for step in range(36):
        time_machine.move_to(at(MONDAY, 5) + timedelta(seconds=random.randrange(3)), tick=False)
        writes[step % len(writes)](step)
        if random.random() < 0.5:
            poller.read_a_page()
        else:
            assert poller.catch_up() == poller.truth()


def test_a_shop_sees_each_status_from_planned_to_delivered(poller, time_machine):
    time_machine.move_to(at(MONDAY, 5), tick=False)
    send(poller.client, item("A"))
    steps = [
        lambda: None,
        approved,
        lambda: report_stop("A", "loaded", by=supervisor()),
        lambda: (time_machine.move_to(at(MONDAY, 10), tick=False), catch_up()),
        lambda: report_stop("A", "delivered", by=supervisor()),
    ]
    seen = [(step(), poller.catch_up()["A"]["status"])[1] for step in steps]
    assert seen == ["new", "planned", "loaded", "on_the_way", "delivered"]
    assert poller.client.get(URL, {"changed_since": poller.since}).json()["results"] == []


@pytest.mark.django_db(transaction=True)
def test_a_change_that_began_first_and_commits_last_is_not_missed(poller):
    slow, quick, is_under_way = order("slow"), order("quick"), Event()

    def change_slowly():
        is_under_way.set()
        try:
            services.change_order(slow, {"notes": "began first"})
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        with transaction.atomic():
            lock_planning()
            waiting = pool.submit(change_slowly)
            is_under_way.wait()
            services.change_order(quick, {"notes": "committed first"})
            assert poller.catch_up()["slow"]["notes"] == ""
        waiting.result()
    assert poller.catch_up()["slow"]["notes"] == "began first"


@pytest.mark.parametrize(
    ("since", "found"),
    [
        ("2090-03-13T03:59:59.999999Z", 1),
        ("2090-03-13T04:00:00Z", 0),
        ("2090-03-13T04:59:00+01:00", 1),  # The address turns its plus into a space.
        ("2090-03-13T05:01:00%2B01:00", 0),
        ("2090-03-13T04:59", 1),  # On the warehouse's clock.
        ("2090-03-14", 0),
    ],
)
def test_the_time_is_read_as_people_send_it(poller, since, found):
    order("A", updated_at=at(MONDAY, 5))
    assert len(poller.client.get(f"{URL}?changed_since={since}").json()["results"]) == found


@pytest.mark.parametrize(
    "query",
    [
        "changed_since=soon",
        "changed_since=0001-01-01T00:00%2B09:00",
        "region=R99",
        "status=lost",
        "date=03/04/2030",
    ],
)
def test_a_bad_filter_is_an_error_not_an_empty_list(poller, query):
    answer = poller.client.get(f"{URL}?{query}")
    assert (answer.status_code, list(answer.json()["errors"])) == (400, [query.partition("=")[0]])


@pytest.mark.parametrize("query", ["", "&changed_since=2000-01-01", f"&date_from={MONDAY}"])
def test_several_statuses_are_paged_together(poller, query):
    for number, status in enumerate(["failed", "new", "delivered", "failed"]):
        order(str(number), status=status)
    first = poller.client.get(
        f"{URL}?status=failed,loaded&status=delivered&status=&page_size=2{query}"
    ).json()
    second = poller.client.get(first["next"]).json()
    assert [each["reference"] for each in first["results"] + second["results"]] == ["0", "2", "3"]
    assert poller.client.get(f"{URL}?cursor=cD1hYmM={query}").status_code == 404  # "p=abc"
