"""Plans transport: a first loading at once, then the search, the prices and the solver side by side."""

import math
import time
from functools import partial
from typing import TYPE_CHECKING

from planning.optimizer.arrays import Floats
from planning.optimizer.crew import CORES, Crew, Turn
from planning.optimizer.options import Options
from planning.optimizer.plan import Plan
from planning.optimizer.problem import Problem, Strategy
from planning.optimizer.scores import Goal, Question, Score
from planning.optimizer.standing import Standing, Terms
from planning.optimizer.transport import bounding
from planning.optimizer.transport.choices import is_manageable, is_tiny, whole_where_possible
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.greedy import fill, first_loading
from planning.optimizer.transport.measures import NO_TRUCK
from planning.optimizer.transport.search import loader

if TYPE_CHECKING:
    from planning.optimizer.transport.search.rounds import Searcher

_PAY_MENDED_PER_MOVE = 0.2  # As a share of the least saving. Less is negligible.
_HEAD_START_SECONDS = 1.0
_SOLVERS_SHARE_WITH_BAND = 0.25
_IDLE_ROUNDS = 2  # Of each searcher, before the search counts as stalled.


class Transport:
    def __init__(self, problem: Problem, strategy: Strategy, options: Options) -> None:
        self.freight = freight = Freight(problem, strategy)
        self._seed = options.seed
        has_approved_work = bool((freight.approved != NO_TRUCK).any())
        terms = Terms(
            has_band=freight.has_band,
            premium=problem.rules.max_leveling_premium if freight.has_band else None,
            has_approved_work=has_approved_work,
            least_mending=_PAY_MENDED_PER_MOVE * problem.replan.min_saving * has_approved_work,
            tolerance=options.gap,
        )
        first = freight.rate(first_loading(freight))
        self.standing = Standing(first, terms)
        shortage = int(first.score.shortage)
        self.standing.prove(Question(Goal.COST, Score(shortage=shortage)), freight.least_cost(shortage))
        if (freight.pinned != NO_TRUCK).all():  # There is no other loading.
            for goal in Goal:
                self.standing.prove(Question(goal), first.score[goal])
        self._hint: Floats | None = None
        self._solver_leads = (
            not freight.orders
            or is_tiny(freight)
            or (not freight.has_band and is_manageable(freight, whole_where_possible(freight)))
        )
        self._search_starts = time.monotonic() + _HEAD_START_SECONDS * self._solver_leads
        self._searchers: list[Searcher] = []
        self._search_loaded = math.inf  # When.
        self.cache_is_cold = self.is_compiling = False

    def start(self, crew: Crew) -> None:
        crew.start(self._prove, self._solvers_stake)
        for number in range(CORES):
            crew.start(partial(self._search, number), self._stake)
        if self.freight.pairings <= bounding.MOST_PAIRINGS:
            crew.start(self._bound, self._stake)

    def offer(self, plan: Plan) -> None:
        trucks = {order: trip.truck for trip in plan.trips for order in trip.orders}
        loading = self.freight.truck_numbers(trucks.get(order.id) for order in self.freight.orders)
        self.standing.offer(self.freight.rate(fill(self.freight, loading)))

    def has_stalled(self, since: float) -> bool:
        """Whether the search has run several whole rounds since then."""
        rounds = sum(began > since for searcher in self._searchers for began in searcher.round_starts)
        return rounds >= _IDLE_ROUNDS * CORES

    def _stake(self) -> float:
        """Of each job."""
        return self.standing.stake / (CORES + 2)

    def _solvers_stake(self) -> float:
        """Within a pay band, the solver is slow to find what the search finds at once."""
        is_short = any(question.goal < Goal.EXCESS for question in self.standing.open_questions())
        return self._stake() * (1.0 if self._solver_leads or is_short else _SOLVERS_SHARE_WITH_BAND)

    def _suggest(self, hired: Floats) -> None:
        self._hint = hired

    def _prove(self, turn: Turn) -> None:
        turn.wait_until(lambda: self._solver_leads or self._search_is_under_way())
        from planning.optimizer.transport.proving import Prover

        Prover(self.freight, self.standing, turn, self._seed, self._suggest).run()

    def _search_is_under_way(self) -> bool:
        """Its first round gives the most for the least, so other work waits for that, if briefly."""
        has_result = any(searcher.round_starts for searcher in self._searchers)
        return (
            self.cache_is_cold
            or has_result
            or time.monotonic() > self._search_loaded + _HEAD_START_SECONDS / 2
        )

    def _bound(self, turn: Turn) -> None:
        turn.wait_until(lambda: time.monotonic() >= self._search_starts)
        turn.wait_until(lambda: self._solver_leads or self._search_is_under_way())
        bounding.raise_bounds(self.freight, self.standing, turn, self._suggest)

    def _search(self, number: int, turn: Turn) -> None:
        turn.wait_until(lambda: time.monotonic() >= self._search_starts)
        turn.wait_until(lambda: bool(self.standing.open_questions()))
        if number == 0 and (loader.load_from_cache() or self._compile(turn)):
            self._search_loaded = time.monotonic()
        turn.wait_until(lambda: self._search_loaded < math.inf)
        from planning.optimizer.transport.search.rounds import Searcher

        searcher = Searcher(self.freight, self.standing, self._seed, number, lambda: self._hint)
        self._searchers.append(searcher)
        searcher.run(turn)

    def _compile(self, turn: Turn) -> bool:
        """Keeps its core for the compiler."""
        self.cache_is_cold = self.is_compiling = True
        try:
            return loader.compile_in_child(turn.check)
        finally:
            self.is_compiling = False
