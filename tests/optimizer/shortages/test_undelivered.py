from dataclasses import replace

from planning.optimizer.plan import Undelivered
from planning.optimizer.problem import Boxes
from planning.optimizer.shortages import Change, Remedy, explain
from tests.optimizer.builders import order, pick, plan, problem, region, truck, window
from tests.optimizer.fit.replans import approved, pinned
from tests.optimizer.shortages.checks import Explained, only_shortage, texts

REGIONS = region("R1"), region("R2"), region("R3")
NINE, ELEVEN, ONE = (f"Mon 11 Mar {hour}:00" for hour in ("09", "11", "13"))
OFF = {"W1": 0}


def test_a_plan_without_shortages_needs_no_explaining():
    assert Explained(problem(order(dry=1))).shortages == []


def test_too_many_regions_and_the_fewest_trucks_to_bring_back():
    trucks = truck("T1"), truck("T2", room=OFF), truck("T3", capacity=50, room=OFF)
    orders = (
        approved(order("A", dry=1), "T1"),
        order("B", to="R2", dry=2),
        order("C", to="R2", dry=1, fresh=1),
    )
    shortage = only_shortage(problem(window(1), window(2), *REGIONS, *trucks, *orders))
    assert (shortage.kind, shortage.window, shortage.area, shortage.orders) == (
        "undelivered",
        "W1",
        None,
        ("B", "C"),
    )
    assert shortage.cause == f"{NINE}: 2 regions have orders and 1 truck is on the road."
    assert shortage.remedies == (
        Remedy("With T2 back, the 2 orders go.", (Change("truck_back", truck="T2", window="W1"),)),
        Remedy(
            f"Move orders B and C to {ELEVEN}.",
            tuple(Change("move_order", order=o, window="W2") for o in "BC"),
        ),
        Remedy("Hire one more truck with room for 3 dry, 1 fresh and 0 frozen boxes."),
    )


def test_an_order_larger_than_any_compartment_is_split():
    shortage = only_shortage(
        problem(truck("T1", capacity=35), truck("T2", capacity=20), order(dry=40, fresh=2))
    )
    assert shortage.cause == "Order A needs 40 dry boxes; the largest compartment holds 35."
    parts = Boxes(35, 2, 0), Boxes(5, 0, 0)
    assert shortage.remedies[0] == Remedy(
        "Split order A into 2 parts.", (Change("split_order", order="A", parts=parts),)
    )


def test_parts_that_do_not_fit_their_window_get_a_truck_back():
    week = problem(truck("T1", capacity=35), truck("T2", capacity=35, room=OFF), order(dry=40))
    assert texts(only_shortage(week))[0] == "Split order A into 2 parts. With T2 back, the 2 orders go."


def test_an_order_with_picked_boxes_is_not_split():
    week = problem(truck("T1", capacity=35), truck("T2", capacity=20), order(dry=40, picked=(1, 0, 0)))
    assert texts(only_shortage(week)) == [
        "Hire one more truck with room for 40 dry, 0 fresh and 0 frozen boxes."
    ]


def test_an_order_too_large_only_for_the_trucks_on_the_road():
    shortage = only_shortage(
        problem(truck("T1", capacity=5), truck("T2", room=OFF), order(dry=8, picked=(8, 0, 0)))
    )
    assert shortage.cause == f"{NINE}: order A needs 8 dry boxes; no compartment on the road holds over 5."
    assert texts(shortage)[0] == "With T2 back, the order goes."


def test_an_order_whose_areas_fit_no_truck_together():
    week = problem(truck("T1", capacity=(5, 0, 0)), truck("T2", capacity=(0, 5, 0)), order(dry=2, fresh=2))
    shortage = only_shortage(week)
    assert "no truck has room for them together" in shortage.cause
    assert set(shortage.remedies[0].changes[0].parts) == {(2, 0, 0), (0, 2, 0)}


def test_too_little_room_in_an_area():
    shortage = only_shortage(problem(truck(capacity=(9, 5, 9)), order("A", fresh=3), order("B", fresh=4)))
    assert shortage.cause == f"{NINE}: 7 fresh boxes are ordered and the trucks on the road hold 5."


def test_too_little_room_in_one_region():
    orders = order("A", dry=3), order("B", dry=4), approved(order("C", to="R2", dry=1), "T2")
    shortage = only_shortage(problem(*REGIONS, truck("T1", capacity=5), truck("T2", capacity=5), *orders))
    assert shortage.cause == (
        f"{NINE}: no further truck with room was found. "
        "R1 has ordered 7 dry boxes, and what is sent there holds 5."
    )


def test_room_that_is_spread_over_trucks():
    week = problem(truck("T1", capacity=5), truck("T2", capacity=5), *(order(name, dry=3) for name in "ABC"))
    assert "is spread over several trucks" in only_shortage(week).cause


def test_the_limit_on_home_stops():
    shortage = only_shortage(problem(*(order(name, dry=1) for name in "ABCDE"), max_home_stops=2))
    assert shortage.cause == f"{NINE}: the trucks have room, but a trip may make only 2 home stops."
    assert texts(shortage) == [
        "Allow 5 home stops per trip.",
        "Hire 2 more trucks, each with room for 2 dry, 0 fresh and 0 frozen boxes.",
    ]


def test_only_the_pins_in_the_way_are_lifted():
    trucks = truck("T1", capacity=9), truck("T2", capacity=2), truck("T3", capacity=3)
    orders = pinned(order("P", to="R2", dry=1), "T1"), pinned(order("Q", to="R3", dry=3), "T3"), order(dry=8)
    shortage = only_shortage(problem(*REGIONS, *trucks, *orders))
    assert shortage.cause == f"{NINE}: the pin on order P stands in the way."
    assert shortage.remedies[0] == Remedy("Unpin order P.", (Change("unpin", order="P"),))


def test_after_departure_an_order_can_only_move_and_never_to_a_departed_window():
    gone = [replace(window(number), has_departed=True) for number in (1, 2)]
    shortage = only_shortage(problem(*gone, window(3), truck(room=OFF), order(dry=1)))
    assert shortage.cause == f"{NINE}: the trucks have already left."
    assert texts(shortage) == [f"Move order A to {ONE}."]


def test_an_order_moves_past_a_window_without_picking_room():
    windows = window(1), window(2, capacity=1), window(3)
    shortage = only_shortage(problem(*windows, truck(room=OFF), order(fresh=2)))
    assert shortage.cause == f"{NINE}: no truck is on the road."
    assert f"Move order A to {ONE}." in texts(shortage)


def test_two_shortages_do_not_count_on_the_same_room():
    gone = [replace(window(number), has_departed=True) for number in (1, 2)]
    fleet = truck(capacity=3, room={"W1": 0, "W2": 0})
    explained = Explained(
        problem(*gone, window(3), window(4), fleet, order("A", "W1", dry=2), order("B", "W2", dry=2))
    )
    assert [each.remedies[0].changes[0].window for each in explained.shortages] == ["W3", "W4"]
    assert explained.after_all_first_remedies().shortages == (0, 0, 0)


def test_no_trucks_at_all_is_one_shortage():
    week = replace(problem(window(1), window(2), order("A", "W1", dry=1), order("B", "W2", dry=3)), trucks=())
    shortage = only_shortage(week)
    assert (shortage.window, shortage.cause) == (None, "There is no truck to deliver any of the 2 orders.")
    assert texts(shortage) == ["Hire one more truck with room for 3 dry, 0 fresh and 0 frozen boxes."]


def test_a_search_that_stopped_early_is_admitted():
    [shortage] = explain(problem(order(dry=1)), plan(pick(), Undelivered("A", "Out of time.")))
    assert shortage.cause == f"{NINE}: the search stopped before it found room for this order."
    assert shortage.remedies == (Remedy("Plan again."),)
