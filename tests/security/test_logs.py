import io
import logging
import traceback

import pytest
from django.conf import settings
from django.db import OperationalError, connection
from django.urls import reverse
from django.utils.module_loading import import_string
from django_q.conf import logger as queue_log

from fleet.logins.views import ResetPasswordView
from orders.models import Order
from tests.factories import MONDAY

NAME = "Ana Souto"


@pytest.fixture
def log():
    """What the product's own log would show."""
    handler = logging.StreamHandler(io.StringIO())
    chosen = settings.LOGGING["handlers"]["console"]["formatter"]
    handler.setFormatter(import_string(settings.LOGGING["formatters"][chosen]["()"])())
    logging.root.addHandler(handler)
    yield handler.stream.getvalue
    logging.root.removeHandler(handler)


def choke(order):
    try:
        int(order.customer)
    except ValueError as error:
        raise KeyError(order.customer) from error


def break_a_constraint(order):
    order.dry = 0
    Order.objects.bulk_create([order])  # PostgreSQL quotes the whole row.


def give_text_for_a_number(order):
    with connection.cursor() as cursor:
        cursor.execute("INSERT INTO fleet_postcode (id) VALUES (%s)", [order.customer])


@pytest.mark.parametrize("fault", [choke, break_a_constraint, give_text_for_a_number])
def test_a_crash_is_logged_with_its_place_and_without_the_customer(
    warehouse, api_of, log, monkeypatch, fault
):
    monkeypatch.setattr(Order, "save", fault)
    api = api_of("shop")
    api.raise_request_exception = False
    order = {"reference": "A", "date": MONDAY, "start": "09:00", "region": "R01", "mode": "home"}
    answer = api.post(f"/api/v1/orders/?search={NAME}", order | {"boxes": {"dry": 1}, "customer": NAME})
    assert answer.status_code == 500
    assert f"in {fault.__name__}" in log()
    assert "Souto" not in log() + answer.text


def test_an_exception_given_as_an_argument_tells_only_of_the_machine(log):
    logging.error("%s; %s", ValueError(NAME), OSError(28, "No space left on device", f"{NAME}.csv"))
    assert "No space left on device" in log()
    assert "Souto" not in log()


def test_a_failed_task_is_logged_without_its_message(log):
    try:
        choke(Order(customer=NAME))
    except KeyError as error:
        queue_log.error(f"Failed 'orders.tasks.run' (one-two) - {error} : {traceback.format_exc()}")
    assert all(part in log() for part in ("orders.tasks.run", "in choke"))
    assert "Souto" not in log()


def test_users_text_cannot_forge_a_line(log):
    logging.error("Truck %s is late", "T01\r\n2030-03-14 ERROR forged\x1b[2J\u2028")
    [line] = log().splitlines()
    assert line.endswith(r"Truck T01\r\n2030-03-14 ERROR forged\x1b[2J\u2028 is late")


def test_a_reset_link_that_fails_is_logged_without_its_secret(db, client, log, monkeypatch):
    def be_away(*arguments):
        raise OperationalError("The database is away")

    monkeypatch.setattr(ResetPasswordView, "get_user", be_away)
    client.raise_request_exception = False
    assert client.get(reverse("reset_password", args=["MQ", "the-secret"])).status_code == 503
    assert "/password/reset/" in log()
    assert "the-secret" not in log()
