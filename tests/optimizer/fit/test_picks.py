"""Where an order is picked, and when approved picks move."""

from dataclasses import replace

import pytest

from planning.optimizer.problem import Area, FixedPick, Strategy
from tests.optimizer.builders import order, problem, window
from tests.optimizer.fit.replans import Fitted, approved, pinned


def test_an_approved_pick_stays_in_a_dear_window_and_a_new_one_takes_the_cheap_one():
    orders = approved(order("A", "W2", dry=1), dry="W2"), order("N", "W2", dry=1)
    assert Fitted(problem(window(1, cost=1), window(2, cost=5), *orders)).dry_in == {"A": "W2", "N": "W1"}


def test_the_occupancy_band_outranks_cost():
    windows = window(1, capacity=10, cost=1), window(2, capacity=10, cost=5)
    week = problem(*windows, order("A", "W1", dry=3), order("N", "W2", dry=2), max_occupancy_spread=0.3)
    assert Fitted(week).dry_in["N"] == "W2"


@pytest.mark.parametrize(("staffed", "expected"), [((), "W2"), ((Area.DRY,), "W1")])
def test_a_shift_that_is_staffed_is_free(staffed, expected):
    windows = replace(window(1, availability=9), staffed=staffed), window(2, availability=2)
    assert Fitted(problem(*windows, order("A", "W2", dry=1)), Strategy.MINIMIZATION).dry_in == {"A": expected}


def test_picks_leave_a_window_that_has_closed():
    week = problem(window(1, capacity=0), window(2), approved(order("A", "W2", dry=1), dry="W1"))
    assert Fitted(week).dry_in == {"A": "W2"}


def test_a_window_over_capacity_loses_the_fewest_picks():
    orders = [
        approved(order(name, "W2", dry=dry), dry="W2") for name, dry in {"A": 1, "B": 3, "C": 1}.items()
    ]
    assert Fitted(problem(window(1), window(2, capacity=3), *orders)).dry_in == {
        "A": "W2",
        "B": "W1",
        "C": "W2",
    }


def test_only_boxes_not_yet_picked_need_room_and_fixed_picks_take_theirs():
    windows = window(1, capacity=4, cost=1), window(2, capacity=2, cost=5)
    orders = order("A", "W2", dry=5, picked=(3, 0, 0)), order("B", "W2", dry=1, picked=(1, 0, 0))
    fitted = Fitted(problem(*windows, *orders, fixed_picks=[FixedPick("A", Area.DRY, "W1", 3)]))
    assert (fitted.dry_in, fitted.overtime) == ({"A": "W2"}, 0)


def test_a_pinned_pick_stays_even_in_overtime():
    fitted = Fitted(problem(window(1), window(2, capacity=1), pinned(order("A", "W2", dry=3), dry="W2")))
    assert (fitted.dry_in, fitted.overtime) == ({"A": "W2"}, 2)


def test_early_picks_are_chained_back_to_the_only_window_with_room():
    windows = [window(number, capacity=3) for number in range(1, 7)]
    orders = [approved(order(w.id, w.id, dry=3), dry=w.id) for w in windows[1:]]
    fitted = Fitted(problem(*windows, *orders, order("N", "W6", dry=3), max_advance_hours=2))
    assert (fitted.overtime, fitted.moves) == (0, 4)


def test_one_chain_that_mends_all_beats_mending_box_by_box():
    windows = window(1, capacity=1), window(2, capacity=9), window(3, capacity=4), window(4, capacity=10)
    small = [approved(order(f"S{number}", "W3", dry=1), dry="W2") for number in range(6)]
    large = approved(order("L", "W3", dry=3), dry="W2"), approved(order("M", "W4", dry=3), dry="W3")
    late = pinned(order("N", "W2", dry=3), dry="W2")
    fitted = Fitted(problem(*windows, *small, *large, late))
    assert (fitted.overtime, fitted.moves) == (0, 2)


def test_overtime_that_cannot_be_mended_moves_nothing():
    orders = [approved(order(name, "W2", dry=4), dry=at) for name, at in (("A", "W1"), ("B", "W2"))]
    fitted = Fitted(problem(window(1, capacity=3), window(2, capacity=3), *orders))
    assert (fitted.overtime, fitted.moves) == (2, 0)
