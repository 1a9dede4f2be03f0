"""Which truck an order gets, and when approved orders move."""

from dataclasses import replace

import pytest

from planning.optimizer.pins import ContradictoryPins
from planning.optimizer.problem import Strategy
from tests.optimizer.builders import order, problem, region, truck, window
from tests.optimizer.fit.replans import Fitted, approved, pinned

REGIONS = region("R1"), region("R2"), region("R3")


def test_approved_orders_stay_on_a_dear_truck_and_a_new_one_joins_them():
    week = problem(truck("T1", km=1), truck("T2", km=9), approved(order("A", dry=1), "T2"), order("N", dry=1))
    assert Fitted(week).truck_of == {"A": "T2", "N": "T2"}


def test_a_new_trip_goes_to_the_cheapest_truck():
    assert Fitted(problem(truck("T1", km=2), truck("T2", km=1), order(dry=1))).truck_of == {"A": "T2"}


@pytest.mark.parametrize(("hired", "expected"), [(False, "T1"), (True, "T2")])
def test_hire_that_is_spent_is_free(hired, expected):
    week = problem(truck("T1", hire=5), replace(truck("T2", hire=50), hired=hired), order(dry=1))
    assert Fitted(week, Strategy.MINIMIZATION).truck_of == {"A": expected}


@pytest.mark.parametrize(("premium", "expected"), [(None, "T2"), (0.25, "T2"), (0.1, "T1")])
def test_the_pay_band_may_cost_no_more_than_the_premium(premium, expected):
    trucks = truck("T1", km=1, previous=50), truck("T2", km=1.2)
    week = problem(*trucks, order(dry=1), max_pay_spread=5, max_leveling_premium=premium)
    assert Fitted(week).truck_of == {"A": expected}


def test_the_pay_band_buys_no_extra_trip_and_moves_no_approved_order():
    orders = approved(order("A", dry=1), "T1"), order("N", dry=1)
    week = problem(truck("T1", km=1, previous=50), truck("T2", km=1), *orders, max_pay_spread=5)
    assert Fitted(week).truck_of == {"A": "T1", "N": "T1"}


def test_a_breakdown_moves_only_that_trucks_orders():
    trucks = truck("T1", room={"W1": 0}), truck("T2"), truck("T3")
    orders = approved(order("A", dry=1), "T1"), approved(order("B", to="R2", dry=1), "T2")
    assert Fitted(problem(*REGIONS, *trucks, *orders)).truck_of == {"A": "T3", "B": "T2"}


def test_a_truck_that_became_too_small_loses_the_fewest_orders():
    orders = [approved(order(name, dry=dry), "T1") for name, dry in {"A": 2, "B": 6, "C": 2, "D": 2}.items()]
    fitted = Fitted(problem(truck("T1", capacity=7), truck("T2"), *orders))
    assert fitted.truck_of == {"A": "T1", "B": "T2", "C": "T1", "D": "T1"}


def test_an_order_that_changed_region_leaves_its_trip():
    orders = [
        approved(order(name, to=to, dry=1), "T1") for name, to in (("A", "R2"), ("B", "R1"), ("C", "R1"))
    ]
    fitted = Fitted(problem(*REGIONS, truck("T1"), truck("T2"), *orders))
    assert fitted.truck_of == {"A": "T2", "B": "T1", "C": "T1"}


def test_a_promise_outranks_any_number_of_newer_orders():
    newer = [order(f"N{number}", to="R2", dry=1) for number in range(5)]
    fitted = Fitted(
        problem(*REGIONS, truck("T1", capacity=0), truck("T2"), *newer, approved(order(dry=1), "T1"))
    )
    assert fitted.truck_of == {"A": "T2"}


def test_a_pin_outranks_a_promise():
    orders = approved(order("A", dry=1), "T1"), pinned(order("P", to="R2", dry=1), "T1")
    assert Fitted(problem(*REGIONS, *orders)).truck_of == {"P": "T1"}


def test_contradictory_pins_are_refused():
    with pytest.raises(ContradictoryPins):
        Fitted(problem(*REGIONS, *(pinned(order(to, to=to, dry=1), "T1") for to in ("R1", "R2"))))


def test_two_regions_trade_trucks_to_make_room():
    orders = approved(order("A", dry=4), "T1"), approved(order("B", to="R2", dry=1), "T2"), order("N", dry=3)
    fitted = Fitted(problem(*REGIONS, truck("T1", capacity=5), truck("T2", capacity=9), *orders))
    assert fitted.truck_of == {"A": "T2", "N": "T2", "B": "T1"}


def test_a_large_region_is_repacked_with_one_move():
    loads = [
        approved(order(f"{name}-{number}", dry=2), name) for name in ("T1", "T2") for number in range(10)
    ]
    fitted = Fitted(problem(truck("T1", capacity=23), truck("T2", capacity=23), *loads, order("N", dry=5)))
    assert (fitted.undelivered, fitted.moves) == ({}, 1)


def test_the_lighter_of_two_trucks_is_freed_for_another_region():
    loads = [approved(order(name, dry=1), on) for name, on in (("A", "T1"), ("B", "T2"), ("C", "T2"))]
    fitted = Fitted(problem(*REGIONS, truck("T1"), truck("T2"), *loads, order("N", to="R2", dry=1)))
    assert fitted.truck_of == {"A": "T2", "B": "T2", "C": "T2", "N": "T1"}


def test_only_home_orders_count_as_stops():
    orders = order("A", dry=1), order("B", dry=1), order("C", dry=1, mode="collect")
    fitted = Fitted(problem(*orders, max_home_stops=1))
    assert (len(fitted.undelivered), fitted.truck_of["C"]) == (1, "T1")


PROMISED = approved(order("P", dry=4), "T1")


@pytest.mark.parametrize(
    ("week", "reason"),
    [
        (problem(truck(capacity=0), order(dry=1)), "no truck is on the road to take its 1 dry box."),
        (
            problem(replace(window(), has_departed=True), truck(room={"W1": 0}), order(dry=1)),
            "the trucks have already left.",
        ),
        (
            problem(truck(capacity=5), order(dry=1, fresh=6)),
            "it needs 6 fresh boxes; the largest fresh compartment on the road holds 5.",
        ),
        (
            problem(truck("T1", capacity=(5, 1, 0)), truck("T2", capacity=(1, 5, 0)), order(dry=2, fresh=2)),
            "no truck on the road has room for its 2 dry and 2 fresh boxes together.",
        ),
        (
            problem(*REGIONS, PROMISED, order(to="R2", dry=1)),
            "2 regions have orders and 1 truck is on the road; "
            "none with room for its 1 dry box is left for R2.",
        ),
        (
            problem(truck(capacity=5), PROMISED, order(dry=3, fresh=1)),
            "truck T1 to R1 lacks room for 2 dry boxes, and no free truck can take the order.",
        ),
        (
            problem(PROMISED, order(dry=1), max_home_stops=1),
            "truck T1 to R1 is at its limit of 1 home stop, and no free truck can take the order.",
        ),
    ],
)
def test_an_undelivered_order_has_its_true_reason(week, reason):
    assert Fitted(week).undelivered == {"A": f"Mon 11 Mar 09:00: {reason}"}
