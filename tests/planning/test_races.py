from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from io import BytesIO
from threading import Barrier, Event

import pytest
from django.db import connection, transaction
from django.utils import timezone

from fleet.errors import Refused
from fleet.models import Truck
from orders.importing.service import import_orders
from orders.models import Order
from orders.services import cancel_order, change_order
from planning.models import Housekeeping, Picked, Plan, PlanWindow, Run
from planning.services.daily_draft import draft_if_due
from planning.services.reports import report_pick, report_stop
from tests import factories
from tests.orders.importing.files import csv_of
from tests.planning.steps import (
    approve,
    approved,
    draft,
    set_rules,
    status_of,
    still_to_pick,
    supervisor,
    trucks_of,
)

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("warehouse")]


def _attempt(action):
    try:
        action()
    except Refused:
        return False
    finally:
        connection.close()
    return True


def at_once(*actions):
    """Whether each was carried out."""
    barrier = Barrier(len(actions))

    def attempt(action):
        barrier.wait()
        return _attempt(action)

    with ThreadPoolExecutor(len(actions)) as threads:
        return list(threads.map(attempt, actions))


def overlapping(first, second):
    """The worst timing: the first commits only when the second has read all that it reads without a lock."""
    is_waiting = Event()

    def watch(execute, sql, *arguments):
        if sql.startswith(("BEGIN", "INSERT", "UPDATE", "DELETE")) or "FOR UPDATE" in sql:
            is_waiting.set()
        return execute(sql, *arguments)

    def attempt_second():
        with connection.execute_wrapper(watch):
            return _attempt(second)

    with ThreadPoolExecutor() as threads, transaction.atomic():
        first()
        outcome = threads.submit(attempt_second)
        assert is_waiting.wait(60)
    return [True, outcome.result()]


def test_of_several_approvals_at_once_exactly_one_holds():
    factories.order("A")
    supervisor()
    drafts = [draft(), draft(), draft()]
    same_again = Plan.objects.get(pk=drafts[0].pk)
    outcomes = at_once(*(lambda plan=plan: approve(plan) for plan in [*drafts, same_again]))
    assert outcomes.count(True) == 1
    winner = Plan.objects.get(status="approved")
    assert list(PlanWindow.objects.filter(in_force=True).values_list("plan", flat=True)) == [winner.pk] * 2


def test_the_second_of_two_overlapping_approvals_is_out_of_date():
    factories.order("A")
    first, second = draft(), draft()
    assert overlapping(lambda: approve(first), lambda: approve(second)) == [True, False]
    assert Plan.objects.get(status="approved") == first


def test_two_pickers_on_one_pick_pick_it_once():
    factories.order("A")
    approved()
    pickers = [factories.user("picker"), factories.user("picker")]
    at_once(*(lambda picker=picker: report_pick("A", "dry", picked=True, by=picker) for picker in pickers))
    assert list(Picked.objects.values_list("boxes", flat=True)) == [2]


@pytest.mark.parametrize("approval_is_first", [True, False])
class TestAnApprovalAgainst:
    """Whichever comes second sees all that the first did."""

    @pytest.fixture
    def race(self, approval_is_first):
        """Gives whether the approval, and whether the other action, was carried out."""

        def run(plan, action):
            step = 1 if approval_is_first else -1
            return overlapping(*[lambda: approve(plan), action][::step])[::step]

        return run

    def test_an_order_that_outgrows_its_truck(self, race, approval_is_first):
        order = factories.order("A")
        assert race(draft(), lambda: change_order(order, {"dry": 21})) == [approval_is_first, True]
        order.refresh_from_db()
        assert (order.dry, order.status) == (21, "changed" if approval_is_first else "new")

    def test_a_cancellation(self, race):
        order = factories.order("A")
        assert race(draft(), lambda: cancel_order(order)) == [True, True]
        assert (status_of("A"), still_to_pick()) == ("cancelled", {})

    def test_a_pick(self, race):
        factories.order("A")
        approved()
        picker = factories.user("picker")
        assert race(draft(afresh=True), lambda: report_pick("A", "dry", picked=True, by=picker)) == [
            True,
            True,
        ]
        assert (list(Picked.objects.values_list("boxes", flat=True)), still_to_pick()) == ([2], {})

    def test_loading_the_truck_that_the_draft_takes_the_order_off(self, race, approval_is_first):
        factories.order("A")
        driver = factories.driver_of("T01")
        approved()
        Truck.objects.filter(code="T01").update(km_cost=9)
        outcomes = race(draft(afresh=True), lambda: report_stop("A", "loaded", by=driver))
        assert outcomes == [approval_is_first, not approval_is_first]
        assert (trucks_of(Plan.objects.get(status="approved")), status_of("A")) == (
            ({"A": "T02"}, "planned") if approval_is_first else ({"A": "T01"}, "loaded")
        )


def test_two_imports_of_one_file_store_it_once():
    file, outcomes = csv_of({"order": "A"}, {"order": "B"}).encode(), []
    assert overlapping(*[lambda: outcomes.append(import_orders(BytesIO(file)).changes)] * 2) == [True, True]
    assert [(len(each.new), len(each.unchanged)) for each in outcomes] == [(2, 0), (0, 2)]
    assert Order.objects.count() == 2


def test_two_schedules_make_one_daily_draft():
    Housekeeping.mark(drafted_through=timezone.now() - timedelta(days=2))
    set_rules(days=1)
    overlapping(draft_if_due, draft_if_due)
    assert Run.objects.count() == 1
