"""Hypothesis strategies for problems that exhaustive search can settle, and that are often short."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from planning.optimizer.problem import Area, FixedPick, Mode, OccupancyScope
from tests.optimizer.builders import order, problem, region, truck, window

one_of = st.sampled_from


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )


def triples(values):
    return st.tuples(values, values, values)


@st.composite
def windows(draw):
    days = draw(one_of([(0, 0), (0, 0, 0), (0, 0, 1), (0, 1, 1), (0, 0, 1, 1), (0,)]))
    return [
        window(
            days[:index].count(day) + 1,
            day=day,
            capacity=draw(triples(one_of([6, 0, 2, 3, 10]))),
            cost=draw(triples(one_of([1, 0, 1.5, 4]))),
            availability=draw(one_of([0, 2, 7])),
        )
        for index, day in enumerate(days)
    ]


@st.composite
def trucks(draw, window_ids):
    sizes = triples(one_of([4, 2, 3, 8, 8, 0]))
    return [
        truck(
            f"T{number + 1}",
            capacity=draw(sizes),
            km=draw(one_of([1, 0, 0.8, 1.3])),
            box=draw(one_of([0, 0.3, 1])),
            home=draw(one_of([0, 2.5, 4])),
            pickup=draw(one_of([0, 1.25, 3])),
            hire=draw(one_of([0, 6, 25])),
            previous=draw(one_of([0, 7, 30])),
            room=draw(st.dictionaries(one_of(window_ids), st.just(0) | sizes, max_size=1)),
        )
        for number in range(draw(one_of([2, 3, 3, 1])))
    ]


@st.composite
def orders(draw, window_ids, region_ids):
    drawn = []
    for name in "ABCDE"[: draw(one_of([2, 3, 4, 4, 5, 5]))]:
        dry, fresh, frozen = boxes = draw(triples(one_of([1, 0, 0, 2, 3])).filter(any))
        picked = (0, 0, 0)
        if draw(one_of([False] * 5 + [True])):
            picked = tuple(draw(st.integers(0, count)) for count in boxes)
        # Late windows come first: their orders have the most windows to be picked in.
        due, to, mode = draw(one_of(window_ids[::-1])), draw(one_of(region_ids)), draw(one_of(Mode))
        drawn.append(order(name, due, to, dry=dry, fresh=fresh, frozen=frozen, mode=mode, picked=picked))
    return drawn


@st.composite
def tiny_problems(draw):
    its_windows = draw(windows())
    window_ids = [each.id for each in its_windows]
    regions = [
        region(name, km=draw(one_of([10, 0, 3, 24])), radius=draw(one_of([0, 2, 5])), wiggle=1.25)
        for name in draw(one_of([["R1"], ["R1", "R2"]]))
    ]
    fixed_pick = st.builds(FixedPick, st.just("Later"), one_of(Area), one_of(window_ids), st.integers(1, 4))
    return problem(
        *its_windows,
        *regions,
        *draw(trucks(window_ids)),
        *draw(orders(window_ids, [each.id for each in regions])),
        fixed_picks=draw(st.lists(fixed_pick, max_size=1)),
        max_occupancy_spread=draw(one_of([0.3, 0, 0.1, 2])),
        max_pay_spread=draw(one_of([15, 0, 5, 200])),
        occupancy_scope=draw(one_of(OccupancyScope)),
        max_advance_hours=draw(one_of([None, 0, 2, 24])),
        max_leveling_premium=draw(one_of([None, None, 0, 0.1, 0.5])),
    )
