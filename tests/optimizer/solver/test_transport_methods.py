"""The search, the prices and the pooled model, each alone. A run on a tiny problem needs none of them."""

import math
import time
from dataclasses import replace
from itertools import product

import highspy
import numpy as np
import pytest
from hypothesis import assume, example, given

from planning.optimizer.crew import Crew, Turn
from planning.optimizer.evaluate import evaluate
from planning.optimizer.highs import Watcher
from planning.optimizer.problem import Replan, Strategy
from planning.optimizer.scores import Goal, Question
from planning.optimizer.solve import solve, warm_up
from planning.optimizer.synthetic import Shape, generate
from planning.optimizer.transport.ascent import Ascent
from planning.optimizer.transport.choices import Detail
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.greedy import first_loading
from planning.optimizer.transport.measures import NO_TRUCK
from planning.optimizer.transport.prices import Market
from planning.optimizer.transport.program import TransportProgram
from planning.optimizer.transport.search.annealing import Round, anneal, take_news
from tests.optimizer.builders import MONDAY, order, problem, truck
from tests.optimizer.fit.replans import tiny_replans
from tests.optimizer.tiny_problems import seeded

both_strategies = pytest.mark.parametrize("strategy", Strategy)
replans = tiny_replans().map(lambda week: replace(week, replan=Replan(min_saving=2)))


def is_valid(freight, loading):
    for window, carrier in set(zip(freight.window, loading, strict=True)):
        load = (freight.window == window) & (loading == carrier)
        if carrier != NO_TRUCK and (
            len(set(freight.cell[load])) > 1
            or (freight.size[load].sum(axis=0) > freight.room[window, carrier]).any()
        ):
            return False
    return ((freight.pinned == NO_TRUCK) | (freight.pinned == loading)).all()


def all_scores(freight):
    loadings = map(np.array, product(range(NO_TRUCK, len(freight.trucks)), repeat=len(freight.orders)))
    return [freight.rate(loading).score for loading in loadings if is_valid(freight, loading)]


def questions_and_answers(freight):
    scores = all_scores(freight)
    limits = min(scores).before(Goal.BURDEN)
    for goal in (Goal.BURDEN, Goal.COST):
        yield Question(goal, limits), min(score[goal] for score in scores if score.within(limits))


def bound_after_ascent(freight, question):
    ascent = Ascent(Market(freight, lambda: None))
    return max(ascent.step(question, step / 200).bound for step in range(200))


def annealed(freight, moves):
    warm_up()
    start = first_loading(freight)
    plan = Round(
        start, moves, math.inf, heat=0.5, seed=2**40, width=freight.spread, move_price=freight.move_price
    )
    *_, state = anneal(freight, plan)
    best = take_news(state)
    return state, start if best is None else best


@both_strategies
@seeded(40)
@given(week=replans)
def test_no_prices_prove_more_than_is_true(strategy, week):
    freight = Freight(week, strategy)
    assume(freight.orders)
    for question, answer in questions_and_answers(freight):
        assert bound_after_ascent(freight, question) <= answer + 1e-6


@both_strategies
@seeded(40)
@given(week=replans)
@example(week=problem(truck(capacity=1), order(dry=2)))  # A model without a variable.
def test_the_pooled_model_proves_no_more_than_is_true(strategy, week):
    freight = Freight(week, strategy)
    assume(freight.orders)
    turn = Turn(Crew(time.monotonic() + 60), lambda: 1.0)
    program = TransportProgram(
        freight, dict.fromkeys(freight.cells, Detail.POOLED), freight.cell_window, turn
    )
    for question, answer in questions_and_answers(freight):
        floors, solutions = [], []
        assert program.solve(question, Watcher(solutions.append, floors.append, lambda: False))
        assert max(floors) <= answer + 1e-4
        assert is_valid(freight, program.read(solutions[-1], first_loading(freight)))


@both_strategies
@seeded(60)
@given(week=replans)
def test_the_search_keeps_the_rules_and_its_books(strategy, week):
    freight = Freight(week, strategy)
    assume(freight.orders)
    state, best = annealed(freight, moves=20_000)
    last = state.orders["truck"].astype(np.int64)
    assert is_valid(freight, last)
    assert is_valid(freight, best)
    assert state.dials["cost"][0] == pytest.approx(freight.rate(last).score.cost, abs=1e-6)
    assert state.dials["moves"][0] == freight.rate(last).moves
    assert state.trucks["pay"] == pytest.approx(freight.previous_pay + freight.pay(last), abs=1e-6)
    assert freight.rate(best).score[:2] <= freight.rate(first_loading(freight)).score[:2]


def test_search_and_prices_come_within_two_percent_where_regions_need_several_trucks():
    week = generate(Shape(300, trucks=24), seed=5, first_day=MONDAY)
    week = replace(week, rules=replace(week.rules, max_home_stops=3))
    freight = Freight(week, Strategy.LEVELING)
    _, loading = annealed(freight, moves=2_000_000)
    score, trips = freight.rate(loading).score, tuple(freight.trips(loading))
    assert len(trips) > len(freight.cells)
    plan = replace(solve(week, Strategy.LEVELING, should_stop=lambda: True), trips=trips, undelivered=())
    figures = evaluate(week, plan)
    assert figures.band_excess.pay == 0
    assert figures.cost.total - figures.cost.picking == pytest.approx(score.cost)
    bound = bound_after_ascent(freight, Question(Goal.COST, score.before(Goal.BURDEN)))
    assert 0.98 * score.cost <= bound <= score.cost


def test_a_model_is_solved_after_highs_ran_with_more_threads():
    highspy.Highs.resetGlobalScheduler(True)
    other = highspy.Highs()
    other.silent()
    other.setOptionValue("threads", 2)
    other.minimize(other.addVariable(0, 1))
    freight = Freight(problem(truck(km=1), order(dry=1)), Strategy.MINIMIZATION)
    turn, floors = Turn(Crew(time.monotonic() + 60), lambda: 1.0), []
    program = TransportProgram(freight, dict.fromkeys(freight.cells, Detail.POOLED), (), turn)
    question, cost = next(questions_and_answers(freight))
    assert program.solve(question, Watcher(lambda _: None, floors.append, lambda: False))
    assert max(floors) == pytest.approx(cost)
