"""How the evaluator judges rules 12 to 15 and spent hire, and which pins are refused."""

from dataclasses import replace

import pytest

from planning.optimizer.evaluate import evaluate
from planning.optimizer.faults import Fault, find_faults
from planning.optimizer.pins import ContradictoryPins, check_pins
from planning.optimizer.plan import Undelivered
from planning.optimizer.problem import Area, Assignment, Strategy
from tests.optimizer.builders import order, pick, plan, problem, region, trip, truck, window

MEANS = (window(1), window(2), window(3), region("R1"), region("R2"), truck("T1", capacity=3), truck("T2"))
ORDER = order("A", "W2", dry=2, fresh=1)
PICKS = (pick("A", "dry", "W1"), pick("A", "fresh", "W2"))
DELIVERED, LEFT = plan(*PICKS, trip("A", at="W2")), plan(*PICKS, Undelivered("A", "No room."))


def pinned(to_pin, **where):
    return replace(to_pin, pinned=Assignment(**where))


@pytest.mark.parametrize(
    ("limit", "faults"),
    [(None, []), (2, []), (1, [Fault(12, "Truck T1 has 2 home stops Mon 11 Mar 09:00; the limit is 1.")])],
)
def test_rule_12_counts_home_orders_only(limit, faults):
    week = problem(
        order("A", dry=1), order("B", dry=1), order("C", dry=1, mode="drive"), max_home_stops=limit
    )
    assert find_faults(week, plan(pick("A"), pick("B"), pick("C"), trip("A", "B", "C"))) == faults


@pytest.mark.parametrize(
    ("pins", "planned", "messages"),
    [
        ({"truck": "T1", "dry": "W1", "fresh": "W2"}, DELIVERED, []),
        ({"frozen": "W1"}, DELIVERED, []),
        ({"dry": "W1"}, LEFT, []),
        ({"truck": "T2"}, DELIVERED, ["Order A is pinned to truck T2."]),
        ({"truck": "T1"}, LEFT, ["Order A is pinned to truck T1."]),
        ({"dry": "W2"}, DELIVERED, ["The dry pick of order A is pinned to Mon 11 Mar 11:00."]),
    ],
)
def test_rule_13_pins_hold(pins, planned, messages):
    faults = find_faults(problem(*MEANS, pinned(ORDER, **pins)), planned)
    assert faults == [Fault(13, message) for message in messages]


@pytest.mark.parametrize(
    ("orders", "words"),
    [
        ([pinned(ORDER, dry="W3")], "too late for its delivery"),
        ([pinned(ORDER, fresh="W1")], "not in its delivery window"),
        (
            [pinned(order(name, dry=2, mode="drive"), truck="T1") for name in "AB"],
            "holds 3. Pinned to it: A, B.",
        ),
        ([pinned(order(name, dry=1), truck="T2") for name in "AB"], "has 2 home stops"),
        ([pinned(order(to, to=to, dry=1), truck="T2") for to in ("R1", "R2")], "makes 2 trips"),
    ],
)
def test_rule_13_pins_that_cannot_hold_are_refused(orders, words):
    with pytest.raises(ContradictoryPins) as refusal:
        check_pins(problem(*MEANS, *orders, max_home_stops=1))
    [cause] = refusal.value.causes
    assert words in cause


def test_rule_13_pins_may_cause_a_shortage():
    week = problem(window(capacity=1), truck(capacity=3), pinned(order(dry=3), truck="T1", dry="W1"))
    check_pins(week)
    assert evaluate(week, plan(pick(), trip("A"))).overtime_boxes == 2


@pytest.mark.parametrize(
    ("approved", "planned", "broken_promises", "moves"),
    [
        (Assignment(), DELIVERED, 0, 0),
        (Assignment("T1", "W1", "W2"), DELIVERED, 0, 0),
        (Assignment("T2", "W1", "W2"), DELIVERED, 0, 1),
        (Assignment("T2", "W2", "W2"), DELIVERED, 0, 2),
        (Assignment("T1", frozen="W1"), DELIVERED, 0, 0),
        (Assignment("T1", "W1", "W2"), LEFT, 1, 0),
        (Assignment(None, "W2", "W2"), LEFT, 0, 1),
    ],
)
def test_rules_14_and_15_promises_and_moves_are_counted(approved, planned, broken_promises, moves):
    figures = evaluate(problem(*MEANS, replace(ORDER, approved=approved)), planned)
    assert (figures.broken_promises, figures.moves) == (broken_promises, moves)


@pytest.mark.parametrize(("strategy", "cost"), [(Strategy.MINIMIZATION, 2 * 5 + 30), (Strategy.LEVELING, 0)])
def test_hire_that_is_spent_is_counted_once_whether_it_is_used_or_not(strategy, cost):
    week = problem(
        replace(window(availability=5), staffed=(Area.DRY, Area.FROZEN)),
        replace(truck("T1", hire=10), hired=True),
        replace(truck("T2", hire=20), hired=True),
        order(dry=1),
    )
    assert evaluate(week, plan(pick(), trip("A"), strategy=strategy)).cost.availability == cost
