"""Fewest undelivered orders, then least overtime, then least band excess, then lowest cost."""

import pytest

from planning.optimizer.problem import Strategy
from tests.optimizer.builders import Solved, order, problem, region, truck, window

FORTUNE = 5_000_000  # Above the paper's weight of a million for a shortage.


@pytest.mark.parametrize("strategy", Strategy)
def test_an_order_is_delivered_at_any_cost(strategy):
    best = Solved(problem(truck(km=FORTUNE), order(dry=1)), strategy)
    assert best.truck_of == {"A": "T1"}


@pytest.mark.parametrize("strategy", Strategy)
def test_orders_are_counted_and_not_their_boxes(strategy):
    week = problem(truck(capacity=5), order("A", dry=5), order("B", dry=1), order("C", dry=1))
    assert Solved(week, strategy).undelivered == {"A"}


@pytest.mark.parametrize("strategy", Strategy)
def test_of_two_orders_the_dearer_stays_behind(strategy):
    orders = [order("A", to="R1", dry=1), order("B", to="R2", dry=1)]
    week = problem(region("R1", km=50), region("R2", km=5), truck(km=1), *orders)
    assert Solved(week, strategy).undelivered == {"A"}


def test_no_order_is_dropped_to_meet_the_pay_band():
    trucks = [truck("T1", km=1), truck("T2", capacity=1)]
    best = Solved(problem(*trucks, order(dry=2), max_pay_spread=0, max_leveling_premium=0))
    assert best.truck_of == {"A": "T1"}
    assert best.figures.band_excess.pay == pytest.approx(10)


@pytest.mark.parametrize("strategy", Strategy)
def test_overtime_is_avoided_at_any_cost(strategy):
    week = problem(window(1, cost=FORTUNE), window(2, capacity=1), order("A", "W2", dry=2))
    assert Solved(week, strategy).picked_in == {("A", "dry"): "W1"}


def test_no_overtime_is_worked_to_meet_the_occupancy_band():
    """With A in W1 the windows would be at 120% and 70%, which is inside the band."""
    windows = [window(1, capacity=5), window(2, capacity=20)]
    orders = [order("A", "W2", dry=6), order("B", "W2", dry=14)]
    best = Solved(problem(*windows, *orders, max_occupancy_spread=0.5))
    assert best.figures.overtime_boxes == 0
    assert best.figures.band_excess.dry == pytest.approx(0.5)


def test_a_band_is_met_at_any_cost():
    windows = [window(1, capacity=10, cost=FORTUNE), window(2, capacity=10)]
    week = problem(*windows, order("A", "W2", dry=2), order("B", "W2", dry=2), max_occupancy_spread=0.39)
    assert Solved(week).figures.picked == {("W1", "dry"): 2, ("W2", "dry"): 2}
