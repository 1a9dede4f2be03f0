"""Plans transport: a first loading at once, then the search, the prices and the solver side by side."""

import threading
import time
from functools import partial
from typing import TYPE_CHECKING

from planning.optimizer.arrays import Floats
from planning.optimizer.crew import CORES, Crew, Turn
from planning.optimizer.options import Options
from planning.optimizer.problem import Problem, Strategy
from planning.optimizer.scores import Goal, Question, Score
from planning.optimizer.standing import Standing, Terms
from planning.optimizer.transport import bounding
from planning.optimizer.transport.choices import is_manageable, is_tiny, whole_where_possible
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.greedy import first_loading
from planning.optimizer.transport.measures import NO_TRUCK
from planning.optimizer.transport.search import loader

if TYPE_CHECKING:
    from planning.optimizer.transport.search.rounds import Searcher

_PAY_MENDED_PER_MOVE = 0.2  # As a share of the least saving. Less is negligible.
_HEAD_START_SECONDS = 1.0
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
        self._searchers: list[Searcher] = []
        self._search_is_ready = threading.Event()
        self.is_compiling = False

    def start(self, crew: Crew) -> None:
        freight, standing = self.freight, self.standing
        solver_leads = is_tiny(freight) or (
            not freight.has_band and is_manageable(freight, whole_where_possible(freight))
        )
        self._others_start = time.monotonic() + _HEAD_START_SECONDS * solver_leads
        crew.start(self._prove, lambda: standing.stake * (1.0 if solver_leads else 0.25))
        if freight.pairings <= bounding.MOST_PAIRINGS:
            crew.start(self._bound, lambda: standing.stake)
        for number in range(CORES):
            crew.start(partial(self._search, number), lambda: standing.stake)

    def has_stalled(self, since: float) -> bool:
        """Whether the search has run several whole rounds since then."""
        rounds = sum(began > since for searcher in self._searchers for began in searcher.round_starts)
        return rounds >= _IDLE_ROUNDS * CORES

    def _suggest(self, hired: Floats) -> None:
        self._hint = hired

    def _prove(self, turn: Turn) -> None:
        from planning.optimizer.transport.proving import Prover

        Prover(self.freight, self.standing, turn, self._seed, self._suggest).run()

    def _await_need(self, turn: Turn) -> None:
        turn.wait_until(
            lambda: time.monotonic() >= self._others_start and bool(self.standing.open_questions())
        )

    def _bound(self, turn: Turn) -> None:
        self._await_need(turn)
        bounding.raise_bounds(self.freight, self.standing, turn, self._suggest)

    def _search(self, number: int, turn: Turn) -> None:
        self._await_need(turn)
        if number == 0:
            self._load_search(turn)
        turn.wait_until(self._search_is_ready.is_set)
        from planning.optimizer.transport.search.rounds import Searcher

        searcher = Searcher(self.freight, self.standing, self._seed, number, lambda: self._hint)
        self._searchers.append(searcher)
        searcher.run(turn)

    def _load_search(self, turn: Turn) -> None:
        if not loader.load_from_cache():
            turn.check()
            with loader.start_compiler() as compiler:
                self.is_compiling = True
                try:
                    turn.wait_until(lambda: compiler.poll() is not None)
                finally:
                    self.is_compiling = False
                    compiler.kill()
            if not loader.load_from_cache():
                return
        self._search_is_ready.set()
