import json
from dataclasses import asdict

import pytest

from planning.optimizer.problem import UNASSIGNED, Assignment
from planning.optimizer.shortages import Change, apply
from tests.optimizer.builders import order, problem, truck, window
from tests.optimizer.fit.replans import approved, pinned

WEEK = problem(
    window(1, capacity=5),
    window(2),
    truck(capacity=7, room={"W1": 0, "W2": 0}),
    pinned(approved(order("A", dry=3, fresh=1), "T1", dry="W1"), "T1"),
    order("B", dry=2, picked=(1, 0, 0)),
    order("C", dry=2),
    order("C-2", dry=1),
)
SPLIT = Change("split_order", order="A", parts=((2, 0, 0), (1, 0, 0), (0, 1, 0)))
MORE = Change("more_picking", window="W1", area="fresh", boxes=4)


def test_a_truck_is_back_in_that_window_only():
    [back] = apply(WEEK, [Change("truck_back", truck="T1", window="W1")]).trucks
    assert (back.room("W1"), back.room("W2")) == ((7, 7, 7), (0, 0, 0))


def test_more_picking_adds_up():
    assert apply(WEEK, [MORE, MORE]).windows[0].picking_capacity == (5, 13, 5)


def test_a_moved_order_is_as_new():
    moved = apply(WEEK, [Change("move_order", order="A", window="W2")]).order_by_id["A"]
    assert (moved.window, moved.pinned, moved.approved) == ("W2", UNASSIGNED, UNASSIGNED)


def test_the_parts_of_an_order_keep_its_promise():
    parts = [each for each in apply(WEEK, [SPLIT]).orders if each.is_promised]
    assert [(each.id, each.boxes, each.pinned.truck) for each in parts] == [
        ("A", (2, 0, 0), "T1"),
        ("A-2", (1, 0, 0), None),
        ("A-3", (0, 1, 0), None),
    ]


def test_unpinning_leaves_the_approved_plan():
    unpinned = apply(WEEK, [Change("unpin", order="A")]).order_by_id["A"]
    assert (unpinned.pinned, unpinned.approved) == (UNASSIGNED, Assignment("T1", dry="W1"))


@pytest.mark.parametrize("change", [SPLIT, MORE])
def test_a_change_survives_json(change):
    assert Change(**json.loads(json.dumps(asdict(change)))) == change


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (Change("truck_back", truck="T9", window="W1"), "Truck T9 is not part"),
        (Change("move_order", order="A", window="W9"), "Window W9 is not part"),
        (Change("more_picking", window="W1", area="dry", boxes=0), "at least one box"),
        (Change("split_order", order="A", parts=((1, 0, 0), (1, 1, 0))), "add up to its boxes"),
        (Change("split_order", order="A", parts=((3, 1, 0), (0, 0, 0))), "must each have boxes"),
        (Change("split_order", order="B", parts=((1, 0, 0), (1, 0, 0))), "some of its boxes are picked"),
        (Change("split_order", order="C", parts=((1, 0, 0), (1, 0, 0))), "there is an order C-2"),
    ],
)
def test_an_unsuitable_change_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        apply(WEEK, [change])
