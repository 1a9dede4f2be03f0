from dataclasses import replace
from datetime import datetime

import pytest

from planning.optimizer.evaluate import BrokenPlan, evaluate
from planning.optimizer.faults import Fault, find_faults
from planning.optimizer.plan import Undelivered
from tests.optimizer.builders import order, pick, plan, problem, region, trip, truck, window

WEEK = problem(
    window(1),
    window(2, capacity=(0, 9, 9)),
    window(3),
    window(4),
    window(5),
    region("R1"),
    region("R2"),
    truck("T1", capacity=(3, 1, 0)),
    truck("T2", capacity=(2, 1, 0)),
    truck("T3", room={"W4": 0}),
    order("A", "W4", dry=2, fresh=1),
    order("B", "W4", dry=1, picked=(1, 0, 0)),
    max_advance_hours=4,
)
DRY, FRESH, TRIP = pick("A", "dry", "W3"), pick("A", "fresh", "W4"), trip("A", "B", at="W4")
PICKS = (DRY, FRESH)
ONLY_A = trip("A", at="W4")

BROKEN = [
    ([FRESH, TRIP], 1, "The dry boxes of order A are never picked."),
    ([*PICKS, pick("A", "dry", "W4"), TRIP], 1, "Order A has a dry pick too many."),
    ([*PICKS, pick("A", "frozen", "W4"), TRIP], 1, "Order A has a frozen pick too many."),
    ([*PICKS, pick("B", "dry", "W4"), TRIP], 1, "Order B has a dry pick too many."),
    ([DRY, pick("A", "fresh", "W3"), TRIP], 2, "picked Mon 11 Mar 13:00, not in its delivery window"),
    ([pick("A", "dry", "W1"), FRESH, TRIP], 3, "Mon 11 Mar 09:00, too early for its delivery"),
    ([pick("A", "dry", "W5"), FRESH, TRIP], 3, "Mon 11 Mar 17:00, too late for its delivery"),
    ([pick("A", "dry", "W2"), FRESH, TRIP], 4, "Mon 11 Mar 11:00, when that area is closed."),
    ([*PICKS, ONLY_A], 5, "Order B is neither on a truck nor listed as undelivered."),
    ([*PICKS, TRIP, trip("B", by="T2", at="W4")], 5, "Order B is placed 2 times."),
    ([*PICKS, TRIP, Undelivered("B", "No room.")], 5, "Order B is placed 2 times."),
    ([*PICKS, ONLY_A, Undelivered("B", "")], 5, "Order B is undelivered without a reason."),
    ([*PICKS, ONLY_A, trip("B", at="W5")], 5, "truck T1 takes it to R1 Mon 11 Mar 17:00."),
    ([*PICKS, ONLY_A, trip("B", by="T2", at="W4", to="R2")], 5, "truck T2 takes it to R2"),
    ([*PICKS, ONLY_A, trip("B", at="W4")], 6, "Truck T1 makes 2 trips Mon 11 Mar 15:00."),
    ([*PICKS, TRIP, trip(by="T2")], 6, "Truck T2 drives empty Mon 11 Mar 09:00."),
    ([*PICKS, replace(TRIP, truck="T2")], 7, "3 dry boxes Mon 11 Mar 15:00; its compartment holds 2."),
    ([*PICKS, replace(TRIP, truck="T3")], 7, "Truck T3 is off the road Mon 11 Mar 15:00."),
    ([*PICKS, pick("X"), TRIP], None, "Order X is not part of the days being planned."),
    ([*PICKS, TRIP, trip("X")], None, "Order X is not part"),
    ([*PICKS, TRIP, Undelivered("X", "No room.")], None, "Order X is not part"),
    ([pick("A", "dry", "X"), FRESH, TRIP], None, "Window X is not part"),
    ([*PICKS, replace(TRIP, window="X")], None, "Window X is not part"),
    ([*PICKS, replace(TRIP, truck="X")], None, "Truck X is not part"),
    ([*PICKS, replace(TRIP, region="X")], None, "Region X is not part"),
]


def test_a_sound_plan_has_no_faults():
    assert find_faults(WEEK, plan(*PICKS, TRIP)) == []


@pytest.mark.parametrize(("parts", "rule", "words"), BROKEN, ids=[words for *_, words in BROKEN])
def test_a_fault_cites_its_rule_and_says_what_is_wrong(parts, rule, words):
    [fault] = find_faults(WEEK, plan(*parts))
    assert fault.rule == rule
    assert words in fault.message


@pytest.mark.parametrize("area", ["dry", "fresh", "frozen"])
def test_each_compartment_is_checked_against_its_size_in_that_window(area):
    week = problem(truck(room={"W1": 2}), order(**{area: 3}))
    assert find_faults(week, plan(pick(area=area), trip("A"))) == [
        Fault(7, f"Truck T1 carries 3 {area} boxes Mon 11 Mar 09:00; its compartment holds 2.")
    ]


def test_an_undelivered_order_keeps_its_picks():
    [fault] = find_faults(problem(order(dry=1)), plan(Undelivered("A", "No room.")))
    assert fault.rule == 1


@pytest.mark.parametrize(("picked_in", "rules"), [("W2", []), ("W1", [4])])
def test_with_every_window_closed_only_the_delivery_window_may_pick(picked_in, rules):
    week = problem(window(1, capacity=0), window(2, capacity=0), order("A", "W2", dry=1))
    faults = find_faults(week, plan(pick("A", "dry", picked_in), trip("A", at="W2")))
    assert [fault.rule for fault in faults] == rules


@pytest.mark.parametrize(("hours", "rules"), [(23, []), (22.9, [3])])
def test_the_advance_is_in_real_hours_when_the_clocks_change(hours, rules):
    saturday = replace(window(1), start=datetime.fromisoformat("2030-03-30T09:00+01:00"))
    sunday = replace(window(2), start=datetime.fromisoformat("2030-03-31T09:00+02:00"))
    week = problem(saturday, sunday, order("A", "W2", dry=1), max_advance_hours=hours)
    assert [fault.rule for fault in find_faults(week, plan(pick(), trip("A", at="W2")))] == rules


def test_a_broken_plan_is_not_priced_and_its_message_stays_short():
    with pytest.raises(BrokenPlan, match=r"order A are never picked\..* And 1 more\.$") as refusal:
        evaluate(WEEK, plan())
    assert [fault.rule for fault in refusal.value.faults] == [1, 1, 5, 5]
