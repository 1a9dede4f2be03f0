from datetime import time

import pytest

from orders.models import Order
from tests import factories
from tests.orders.importing.files import csv_of, faults, run


@pytest.fixture(autouse=True)
def split(warehouse):
    """Of 3 dry boxes and a fresh one."""
    factories.order("A1-2", dry=1, fresh=0, split_from=factories.order("A1", dry=2, fresh=1))


def stored(*fields):
    return list(Order.objects.order_by("reference").values_list(*fields))


def test_the_old_row_does_not_double_the_boxes_or_move_a_part_back():
    Order.objects.filter(reference="A1-2").update(start=time(11), end=time(13))
    assert "0 changed, 1 unchanged" in run(csv_of({})).summary
    assert stored("dry", "start") == [(2, time(9)), (1, time(11))]


def test_all_parts_follow_a_change_and_a_cancellation():
    run(csv_of({"window": "11-13", "phone": "600"}))
    assert stored("dry", "end", "phone") == [(2, time(13), "600"), (1, time(13), "600")]
    run(csv_of({"status": "cancelled"}))
    assert not Order.objects.live().exists()


def test_other_boxes_are_refused_unless_the_parts_are_named():
    (fault,) = faults(csv_of({"dry": 9}))
    assert "some of its boxes are in A1-2" in fault.remedy
    run(csv_of({"dry": 9}, {"order": "A1-2", "dry": 4}))
    assert stored("dry") == [(9,), (4,)]
