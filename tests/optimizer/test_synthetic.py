from dataclasses import replace
from datetime import timedelta

import pytest

from benchmarks.baseline import solve_as_in_the_paper
from planning.optimizer.evaluate import evaluate
from planning.optimizer.options import Options
from planning.optimizer.problem import AREAS, OccupancyScope, Rules, Strategy
from planning.optimizer.synthetic import PAPER_WEEK, Shape, generate
from tests.optimizer.builders import MONDAY, Solved, order

ANY_PLAN = Options(time_limit=120, gap=0.5)


def test_the_seed_decides_the_problem():
    first, again, other = (generate(Shape(), seed=seed, first_day=MONDAY) for seed in (1, 1, 2))
    assert first == again
    assert first.orders != other.orders


def test_the_paper_week_has_the_papers_size_and_the_applications_rules():
    week = generate(PAPER_WEEK, first_day=MONDAY)
    assert len(week.order_by_id) == 777
    assert list(week.region_by_id) == [f"R{number:02}" for number in range(1, 11)]
    assert list(week.truck_by_id) == [f"T{number:02}" for number in range(1, 13)]
    assert [(window.start.date(), window.start.hour) for window in week.windows] == [
        (MONDAY + timedelta(days=day), hour) for day in range(7) for hour in range(9, 21, 2)
    ]
    assert week.rules == Rules(0.3, 200, OccupancyScope.DAY, 24, 0.1)


def test_every_day_has_the_same_means():
    week = generate(PAPER_WEEK, first_day=MONDAY)
    means = [(w.picking_capacity, w.picking_cost, w.availability_cost) for w in week.windows]
    assert means == means[:6] * 7
    assert all(truck.availability_cost % 7 == 0 and not truck.capacity_in for truck in week.trucks)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", [PAPER_WEEK, Shape(700), Shape(5)])
def test_each_window_can_pick_its_own_orders(shape, seed):
    week = generate(shape, seed=seed, first_day=MONDAY)
    for window in week.windows:
        due = week.boxes_of(each.id for each in week.orders if each.window == window.id)
        assert all(due.of(area) < window.picking_capacity.of(area) for area in AREAS)


@pytest.mark.parametrize("seed", range(3))
def test_even_too_few_trucks_for_the_regions_leave_no_shortage(seed):
    week = generate(Shape(60, regions=6, trucks=3), seed=seed, first_day=MONDAY)
    figures = evaluate(week, solve_as_in_the_paper(week, Strategy.MINIMIZATION, ANY_PLAN))
    assert (figures.undelivered, figures.overtime_boxes) == (0, 0)


def test_the_paper_week_has_room_for_five_more_orders_in_every_window():
    week = generate(PAPER_WEEK, first_day=MONDAY)
    late = tuple(
        order(f"{window.id}-{number}", window.id, week.regions[index % 10].id, dry=3, fresh=2, frozen=1)
        for index, window in enumerate(week.windows)
        for number in range(5)
    )
    figures = Solved(replace(week, orders=week.orders + late), Strategy.MINIMIZATION, ANY_PLAN).figures
    assert (figures.undelivered, figures.overtime_boxes) == (0, 0)


def test_trucks_grow_with_demand_unless_they_are_to_stay_ordinary():
    grown, ordinary = (
        generate(Shape(333, trucks=20, trucks_grow=grow), first_day=MONDAY).trucks for grow in (True, False)
    )
    assert [truck.capacity.dry for truck in grown] == [3 * truck.capacity.dry for truck in ordinary]


def test_more_orders_than_the_trucks_can_carry_are_refused():
    with pytest.raises(ValueError, match="2 trucks cannot carry 700 orders a day"):
        generate(Shape(700, trucks=2, trucks_grow=False), first_day=MONDAY)
