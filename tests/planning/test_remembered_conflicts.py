from django.db import connection
from django.test.utils import CaptureQueriesContext

from fleet.models import Truck
from orders.services import cancel_order
from planning.services.set_up_conflicts import remembered_conflicts
from tests.factories import order
from tests.planning.steps import approved


def retire(code):
    truck = Truck.objects.get(code=code)
    truck.is_active = False
    truck.save()


def test_a_poll_reads_no_trip_until_something_changes(warehouse):
    order("A")
    approved()
    assert remembered_conflicts() == []
    with CaptureQueriesContext(connection) as queries:
        remembered_conflicts()
    assert not any("planning_trip" in query["sql"] for query in queries)
    retire("T01")
    assert ["T01 is off the road" in conflict.text for conflict in remembered_conflicts()] == [True]
    approved()
    assert remembered_conflicts() == []


def test_a_conflict_goes_with_the_last_order_of_its_trip(warehouse):
    only = order("A")
    approved()
    retire("T01")
    assert remembered_conflicts()
    cancel_order(only)
    assert remembered_conflicts() == []
