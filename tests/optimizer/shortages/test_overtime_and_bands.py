from dataclasses import replace

from planning.optimizer.problem import Area, Boxes, FixedPick, OccupancyScope, Strategy
from planning.optimizer.shortages import Change, Remedy, explain
from tests.optimizer.builders import order, pick, plan, problem, trip, truck, window
from tests.optimizer.fit.replans import pinned
from tests.optimizer.shortages.checks import Explained, only_shortage, texts

NINE, ELEVEN = "Mon 11 Mar 09:00", "Mon 11 Mar 11:00"


def test_a_thin_fresh_shift_needs_pickers_or_an_order_less():
    thin = replace(window(1, capacity=20), boxes_per_picker=Boxes(fresh=8))
    shortage = only_shortage(problem(thin, window(2), order("A", fresh=19), order("B", fresh=13)))
    assert (shortage.kind, shortage.window, shortage.area, shortage.orders) == (
        "overtime",
        "W1",
        "fresh",
        ("A", "B"),
    )
    assert shortage.cause == (
        f"Fresh, {NINE}: 12 boxes over. The shift can pick 20 of 32, and fresh cannot be picked earlier."
    )
    assert shortage.remedies == (
        Remedy(
            f"Add 2 more fresh pickers on {NINE}.", (Change("more_picking", "W1", area="fresh", boxes=12),)
        ),
        Remedy(f"Move order B to {ELEVEN}.", (Change("move_order", "W2", order="B"),)),
    )


def test_the_first_shift_has_no_earlier_one():
    shortage = only_shortage(problem(window(capacity=2), order(dry=3)))
    assert shortage.cause.endswith("The shift can pick 2 of 3, and these orders have no other open shift.")
    assert texts(shortage) == [f"Add dry picking for 1 more box on {NINE}."]


def test_all_shifts_in_reach_are_full():
    week = problem(window(1, capacity=2), window(2, capacity=2), order("A", dry=2), order("B", "W2", dry=3))
    assert only_shortage(week).cause.endswith("no other shift was found with room for the rest.")


def test_a_closed_shift_that_opens_must_also_take_the_picks_of_later_closed_ones():
    week = problem(
        window(1, capacity=0), window(2, capacity=0), order("A", frozen=2), order("B", "W2", frozen=3)
    )
    first, second = Explained(week, Strategy.MINIMIZATION).shortages
    assert first.cause.endswith("The shift is closed, and these orders have no open one to be picked in.")
    assert [each.remedies[0].changes[0].boxes for each in (first, second)] == [5, 3]


def test_picking_that_is_fixed():
    shortage = only_shortage(problem(window(capacity=2), fixed_picks=[FixedPick("Z", Area.DRY, "W1", 5)]))
    assert shortage.cause.endswith("Picking that is done or fixed comes to 5, and the shift can pick 2.")


def test_a_pinned_pick():
    shortage = only_shortage(
        problem(window(1), window(2, capacity=1), pinned(order("A", "W2", dry=3), dry="W2"))
    )
    assert shortage.cause.endswith("The pin on order A stands in the way.")
    assert texts(shortage)[0] == "Unpin order A."


def test_a_search_that_stopped_early_is_admitted():
    week = problem(window(1), window(2, capacity=1), order("A", "W2", dry=3))
    [shortage] = explain(week, plan(pick("A", "dry", "W2"), trip("A", at="W2")))
    assert shortage.cause.endswith("The search stopped before it found room in other shifts.")
    assert shortage.remedies[0] == Remedy("Plan again.")


def test_a_missed_occupancy_band_names_its_ends_on_the_day_that_misses_it():
    windows = window(1, capacity=10), window(2, capacity=10), window(1, day=1)
    orders = order("A", dry=9), order("B", "W2", dry=3)
    shortage = only_shortage(
        problem(*windows, *orders, max_occupancy_spread=0.3, occupancy_scope=OccupancyScope.DAY)
    )
    assert (shortage.kind, shortage.window, shortage.area) == ("band", "W1", "dry")
    assert shortage.cause == (
        f"Dry picking runs from 30.0% of capacity on {ELEVEN} to 90.0% on {NINE}: "
        "60.0 points apart, where the band allows 30."
    )
    assert texts(shortage) == [
        f"Add dry picking for 5 more boxes on {NINE}.",
        "Accept it, or widen the occupancy band to 60 points.",
    ]


def test_a_missed_pay_band_names_its_ends_among_the_trucks_in_service():
    trucks = truck("T1", previous=300), truck("T2", previous=20, km=1), truck("T3", capacity=0)
    shortage = only_shortage(problem(*trucks, order(dry=1), max_pay_spread=200))
    assert shortage.cause == (
        "Pay runs from €30.00 for T2 to €300.00 for T1, previous pay included: "
        "€270.00 apart, where the band allows €200.00."
    )
    assert shortage.remedies == (Remedy("Accept it, or widen the pay band to €270."),)
