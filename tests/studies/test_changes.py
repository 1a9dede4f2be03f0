import json
from dataclasses import replace

from planning.optimizer.files.problem_file import problem_from_json, problem_to_json
from planning.optimizer.problem import Area, Assignment, Boxes, FixedPick, Mode, Replan, Strategy
from studies.analysis.changes import ANY_ADVANCE, Changes, Move, apply, from_scratch
from tests.optimizer.builders import order, problem, truck, window

WEEK = problem(
    window(capacity=(10, 5, 0), cost=2, availability=10),
    truck("T1", capacity=10, km=1, box=0.5, home=2, pickup=1, hire=30, previous=100, room={"W1": 4}),
    truck("T2", capacity=20, previous=200),
    truck("T3", capacity=30, previous=600),
    *(order(f"O{n}", dry=1, mode="home" if n < 15 else "drive") for n in range(20)),
    max_advance_hours=24,
)


def changed(seed=0, **changes):
    return apply(WEEK, Changes(**changes), seed)


def test_no_change_changes_nothing():
    assert changed() == (WEEK, {})


def test_each_price_and_capacity_scales_its_own_figures():
    week, _ = changed(
        picking_capacity_percent=150,
        truck_room_percent=50,
        picker_wages_percent=110,
        driver_wages_percent=200,
        km_cost_percent=300,
    )
    assert week.windows == (window(capacity=(15, 8, 0), cost=2.2, availability=11),)
    assert week.trucks[0] == truck(
        "T1", capacity=5, km=3, box=1, home=4, pickup=2, hire=30, previous=100, room={"W1": 2}
    )


def test_rules_change():
    rules = changed(occupancy_band_percent=25, pay_band=0, advance_hours=ANY_ADVANCE)[0].rules
    assert (rules.max_occupancy_spread, rules.max_pay_spread, rules.max_advance_hours) == (0.25, 0, None)


def test_an_added_truck_is_a_middling_one_that_starts_from_the_mean_pay():
    week, _ = changed(trucks_added=1, trucks_removed=("T1",))
    assert [(t.id, t.capacity.dry, t.previous_pay) for t in week.trucks] == [
        ("T2", 20, 200),
        ("T3", 30, 600),
        ("T2+1", 20, 300),
    ]
    assert changed(trucks_added=1, added_like="T3")[0].trucks[-1].capacity == Boxes(30, 30, 30)


def test_draws_follow_the_seed_and_are_what_was_done():
    week, draws = changed(pickup_percent=60)
    assert sorted(o.id for o in week.orders if o.mode is Mode.COLLECT) == draws["to_pickup"]
    assert len(draws["to_pickup"]) == 7
    assert draws == changed(pickup_percent=60)[1] != changed(1, pickup_percent=60)[1]
    assert len(changed(pickup_percent=10)[1]["to_home"]) == 3


def test_a_larger_change_draws_the_same_orders_and_more():
    for name, fate, percents in (
        ("pickup_percent", "to_pickup", (60, 80)),
        ("demand_percent", "copied", (130, 260)),
        ("demand_percent", "dropped", (70, 40)),
    ):
        fewer, more = (set(changed(**{name: percent})[1][fate]) for percent in percents)
        assert fewer < more


def test_copies_never_take_an_id_that_is_in_use():
    week, _ = apply(problem(order("A", dry=1), order("A+1", dry=1)), Changes(demand_percent=300), 0)
    assert len(problem_from_json(problem_to_json(week)).orders) == 6


def test_changes_survive_storage():
    changes = Changes(Strategy.LEVELING, pay_band=0, trucks_removed=("T1",), moves=(Move("R1", "W1", "W2"),))
    assert Changes.from_json(json.loads(json.dumps(changes.to_json()))) == changes


def test_from_scratch_drops_what_ties_a_replan_down():
    free = problem(window(2), order("B", "W2", dry=2))
    tied = replace(
        free,
        windows=(replace(window(1), has_departed=True), replace(window(2), staffed=(Area.DRY,))),
        trucks=(replace(truck(room={"W1": 0}), hired=True),),
        orders=(
            order("A", "W1", dry=1),
            replace(
                order("B", "W2", dry=2, picked=(1, 0, 0)), pinned=Assignment("T1"), approved=Assignment("T1")
            ),
        ),
        fixed_picks=(FixedPick("B", Area.DRY, "W1", 1),),
        replan=Replan(5, fit_only=True),
    )
    assert from_scratch(tied) == free
