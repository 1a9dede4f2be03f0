"""Each study on a case that is small enough to work out by hand."""

import pytest

from planning.optimizer.problem import Strategy
from studies.analysis.changes import Changes
from tests.optimizer.builders import order, problem, region, truck, window
from tests.studies.steps import Studied

pytestmark = pytest.mark.once


def test_strategies_are_compared_in_total_and_on_the_terms_that_they_share():
    """Leveling must use both trucks: 10 + 20. Hiring sends T1 twice: 20, and 15 for its hire."""
    week = problem(
        *(window(1), window(2), truck("T1", km=1, hire=15), truck("T2", km=2, hire=15)),
        *(order("A", "W1", fresh=1), order("B", "W2", fresh=1)),
        max_pay_spread=10,
    )
    answer = Studied("strategies", week, working_days=200).answer
    assert "“Level the work” costs €5.00 (14.3%) less than “Hire the fewest”." in answer
    assert "That is €1,000 in a year of 200 working days." in answer
    assert "without hire and call-outs, “Hire the fewest” costs €10.00 (33.3%) less" in answer
    assert "the trucks from 2 to 1" in answer


def test_early_picking_moves_dry_and_frozen_but_not_fresh():
    """Six boxes cost 3 each and three call-outs of 2. Early, five of them cost 1."""
    week = problem(
        window(1, cost=1, availability=2),
        window(2, cost=3, availability=2),
        order("A", "W2", dry=3, fresh=1, frozen=2),
    )
    studied = Studied("early-picking", week)
    assert "saves €10.00, which is 41.7% of the cost of picking. That is €3,000 in a year" in studied.answer
    assert studied.column("The cost of picking", "Dry") == {
        "No early picking": 9,
        "Picking as early as pays (as it is)": 3,
    }


def test_early_picking_is_valued_also_where_it_is_not_allowed_today():
    week = problem(
        window(1, cost=2), window(2, cost=1, capacity=1), order("A", "W2", dry=3), max_advance_hours=0
    )
    assert "costs €3.00 more. It avoids 2 boxes of overtime." in Studied("early-picking", week).answer


def test_a_year_counts_the_days_that_have_orders():
    days = [window(n, day=day, cost=n) for day in range(3) for n in (1, 2)]
    week = problem(*days, order("A", "W2", dry=4), order("B", "W22", dry=2))
    assert "saves €6.00" in (answer := Studied("early-picking", week).answer)
    assert "€900 in a year of 300 working days" in answer


def test_pickup_saves_the_way_to_the_door_and_the_difference_in_charges():
    """Each order that switches saves 2 km and €2. Five of ten are pickups, so one switches, then three."""
    orders = [order(f"O{n}", dry=1, mode="home" if n < 5 else "drive") for n in range(10)]
    studied = Studied("pickup", problem(region(km=10, radius=2), truck(km=1, home=3, pickup=1), *orders))
    title = "The discount that breaks even"
    assert list(studied.column(title, "Saving").values()) == [4, 12]
    assert list(studied.column(title, "Per order that switches").values()) == [4, 4]
    assert list(studied.column(title, "Per pickup order").values()) == pytest.approx([4 / 6, 12 / 8])
    assert "At 80%, transport costs €12.00 (30.0%) less" in studied.answer


def test_where_all_is_pickup_there_is_nothing_to_promote():
    studied = Studied("pickup", problem(order(dry=1, mode="collect")))
    assert studied.answer == "Today 100% of the orders are pickups."


@pytest.mark.parametrize(
    ("picking", "room", "shortage"),
    [
        (13, 99, "1 box needs overtime (Fresh, Mon 11 Mar 2030 09:00)."),
        (99, 13, "1 order finds no truck (R1, Mon 11 Mar 2030 09:00)."),
    ],
)
def test_growth_finds_the_first_shortage_and_its_place(time_machine, picking, room, shortage):
    time_machine.move_to("2029-01-01")
    orders = [order(f"O{n}", fresh=1) for n in range(10)]
    studied = Studied(
        "growth", problem(window(capacity=picking, cost=1), truck(capacity=room, km=1), *orders)
    )
    assert f"or 14 orders. {shortage}" in studied.answer
    grown = studied.column("Cost per order with capacities grown in proportion", "Cost per order")
    assert list(grown.values()) == pytest.approx([1 + 10 / orders for orders in (10, 32, 45, 63)])
    assert studied.report.warnings == []


def test_growth_says_when_there_is_a_shortage_already_or_never():
    assert "already at today's demand" in Studied("growth", problem(order(dry=101))).answer
    assert (
        "no shortage up to 1,000% of today's demand, or 10 orders"
        in Studied("growth", problem(order(dry=1))).answer
    )


def test_fairness_prices_each_band():
    """Pay: T1 twice costs 20 with a spread of 20, and one trip each 25 with a spread of 5.

    Occupancy: each of the two dry orders fills 40% of a window, and the second window costs 1 more a box.
    """
    week = problem(
        *(
            window(1, capacity=10, cost=1),
            window(2, capacity=10, cost=2),
            truck("T1", km=1),
            truck("T2", km=1.5),
        ),
        *(order("A", "W1", dry=4), order("B", "W2", dry=4)),
        max_pay_spread=10,
        max_occupancy_spread=0.3,
    )
    studied = Studied("fairness", week, strategy="minimization")
    assert "The pay band of €10 costs €5.00" in studied.answer
    assert "The occupancy band of 30% costs €4.00" in studied.answer
    assert list(studied.column("What the pay band costs", "Against no band").values()) == [5, 5, 5, 0, 0, 0]
    assert studied.column("What the pay band costs", "Missed by")["Pay band €2.50"] == 2.5


def test_the_fleet_prices_each_truck_and_finds_the_fewest():
    """Two regions need a truck each. The next best to T1 and T2 is T3; only T2 can carry B."""
    week = problem(
        *(region("R1"), region("R2"), order("A", to="R1", dry=1), order("B", to="R2", dry=50)),
        *(
            truck("T1", km=1, capacity=9),
            truck("T2", km=2),
            truck("T3", km=4, capacity=9),
            truck("T4", km=5, capacity=9),
        ),
    )
    studied = Studied("fleet", week)
    title = "What each truck is worth"
    assert studied.column(title, "Cost of doing without") == {"T1": 30, "T2": None, "T3": 0, "T4": 0}
    assert studied.column(title, "More undelivered orders")["T2"] == 1
    assert studied.answer.startswith(
        "2 of the 4 trucks suffice: without T3, T4, as many orders are delivered"
    )
    assert "Fewer cannot do it" in studied.answer
    assert "Truck T2 cannot be spared." in studied.answer


def test_the_fewest_trucks_need_not_be_the_cheapest():
    small = [truck(name, km=1, capacity=1) for name in ("T1", "T2")]
    week = problem(*small, truck("T3", km=5, capacity=2), order("A", dry=1), order("B", dry=1))
    assert (
        "without T1, T2, as many orders are delivered. That costs €30.00 more."
        in Studied("fleet", week).answer
    )


def test_when_leveling_the_fewest_trucks_are_the_cheapest_to_drive_not_to_hire():
    fleet = [truck("T1", km=1, hire=90), truck("T2", km=2), truck("T3", km=3)]
    answer = Studied("fleet", problem(*fleet, order(dry=1)), Strategy.LEVELING).answer
    assert "without T2, T3, as many orders are delivered. The cost is the same." in answer


def thin_week(room):
    """One order bears a trip of 30 km at 09:00, and three share one at 11:00."""
    orders = [order("A", "W1", dry=1), *(order(name, "W2", dry=1) for name in "BCD")]
    return problem(window(1), window(2), region(km=30), truck(km=1, capacity=room), *orders)


def test_a_thin_slot_saves_its_trip_by_joining_its_neighbour():
    studied = Studied("thin-slots", thin_week(room=4))
    assert list(studied.column("The highest transport cost per order", "Cost per order").values()) == [30, 10]
    assert "costs €30.00 per order, against €15.00 on average" in studied.answer
    assert "would save €30.00" in studied.answer
    assert len(studied.outcomes) == 3, "Two slots cannot both move into each other."


def test_a_move_that_leaves_an_order_behind_is_no_saving():
    studied = Studied("thin-slots", thin_week(room=3))
    assert "No move to a neighbouring window was found" in studied.answer
    assert set(studied.column("The saving if their orders moved", "Saving").values()) == {None}


def test_a_scenario_that_is_cheaper_because_it_delivers_less_does_not_win():
    studied = Studied("scenario", problem(truck(km=1), order(dry=1)), changes=Changes(trucks_removed=("T1",)))
    assert studied.answer.startswith(
        "“As it is” is the best plan, at €10.00. “Scenario” delivers fewer orders"
    )
    assert studied.answer.endswith("Its cost is €0.00.")
    assert studied.report.warnings[0] == "No truck is left on the road."
    assert "Scenario: 1 order finds no truck (R1, " in studied.report.warnings[1]


def test_a_scenario_says_what_is_absurd_in_it():
    changes = Changes(km_cost_percent=10, picker_wages_percent=110, pay_band=5)
    warnings = Studied("scenario", problem(order(dry=1)), Strategy.MINIMIZATION, changes).report.warnings
    assert [text.split(".")[0] for text in warnings] == [
        "“Cost per km at 10%” is far from today",
        "The bands have no effect here: they apply only when the work is leveled",
    ]


def test_a_limit_too_short_to_save_does_not_hide_what_early_picking_is_worth():
    week = problem(window(1, cost=1), window(2, cost=3), order("A", "W2", dry=3), max_advance_hours=1)
    assert "With no limit, €6.00 more would be saved." in Studied("early-picking", week).answer


def test_a_pay_band_that_the_cap_leaves_missed_is_not_called_as_close_as_possible():
    """One trip each would meet the band for 5 more, but the cap allows 2."""
    week = problem(
        *(window(1), window(2), truck("T1", km=1), truck("T2", km=1.5)),
        *(order("A", "W1", fresh=1), order("B", "W2", fresh=1)),
        max_pay_spread=10,
        max_leveling_premium=0.1,
    )
    answer = Studied("fairness", week).answer
    assert "missed by €10.00, and leveling may add at most 10% to transport" in answer
    assert "as close as possible" not in answer


def test_no_discount_is_worked_out_from_unequal_deliveries_or_from_a_loss():
    orders, title = [order(f"O{n}", dry=1) for n in range(5)], "The discount that breaks even"
    one_stop = Studied("pickup", problem(truck(home=3, pickup=1), *orders, max_home_stops=1))
    assert set(one_stop.column(title, "Per order that switches").values()) == {None}
    dearer = Studied("pickup", problem(truck(home=1, pickup=2), *orders))
    assert list(dearer.column(title, "Saving").values()) == [-3, -4]
    assert set(dearer.column(title, "Per order that switches").values()) == {0}


def test_growth_gives_no_cost_per_order_for_orders_that_stay_behind():
    answer = Studied("growth", problem(truck(km=1), order(dry=1), max_home_stops=2)).answer
    assert answer.endswith("With capacities grown in proportion, 4 of 6 orders go undelivered.")


def test_the_move_that_saves_is_named_where_it_is_not_the_thinnest_slot():
    far = (region("R2", km=90), order("E", "W1", "R2", dry=1), truck("T2", km=1, capacity=4))
    near = thin_week(room=4)
    answer = Studied(
        "thin-slots", problem(*near.windows, *near.regions, *near.trucks, *near.orders, *far)
    ).answer
    assert "The thinnest slot is R2" in answer
    assert "Moving the orders of R1, " in answer


def test_targets_that_round_to_the_same_pickups_are_planned_once():
    assert [each.figures.pickups for each in Studied("pickup", problem(order(dry=1))).outcomes] == [0, 1]


def test_an_empty_fleet_does_not_suffice_because_nothing_fits_a_truck():
    week = problem(truck("T1", capacity=1), truck("T2", capacity=1), order(dry=5))
    assert Studied("fleet", week).answer == "No truck can take any of these orders."
