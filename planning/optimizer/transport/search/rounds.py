"""The job that runs ever longer rounds of annealing, each aimed at what the standing lacks."""

import logging
import math
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import count

import numpy as np

from planning.optimizer.arrays import Flags, Floats
from planning.optimizer.crew import Turn
from planning.optimizer.standing import Standing
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.greedy import fill
from planning.optimizer.transport.search.annealing import Round, anneal, take_news
from planning.optimizer.transport.search.state import State

_MOVES_PER_TRIP = 3_000  # In the first round.
_LEAST_MOVES = 400_000
_MOST_DOUBLINGS = 6
_HEAT = 0.025, 0.08
_GENTLE_HEAT = 0.003, 0.02
_SECONDS_BETWEEN_OFFERS = 0.2

logger = logging.getLogger(__name__)


class Searcher:
    def __init__(
        self, freight: Freight, standing: Standing, seed: int, number: int, hint: Callable[[], Floats | None]
    ) -> None:
        """`hint` says how nearly each truck earns its hire."""
        self._freight, self._standing, self._number, self._hint = freight, standing, number, hint
        self._random = np.random.default_rng([seed % 2**63, number])
        self._unbanded_for: object = None
        self.round_starts: list[float] = []  # Of those that have ended.

    def run(self, turn: Turn) -> None:
        trips = len(
            np.unique(self._freight.cell * (len(self._freight.trucks) + 1) + self._standing.best.solution)
        )
        seconds = 0.0
        for index in count():
            turn.wait_until(lambda: bool(self._standing.open_questions()) and turn.seconds_left > 0)
            moves = max(_LEAST_MOVES, _MOVES_PER_TRIP * trips) * 2.0 ** min(index, _MOST_DOUBLINGS)
            is_last = 4 * seconds > turn.seconds_left
            plan = Round(
                start=self._standing.best.solution,
                moves=math.inf if is_last else moves,
                seconds=max(0.95 * turn.seconds_left, 0.01),
                heat=self._between(_HEAT),
                seed=int(self._random.integers(2**62)),
                move_price=self._freight.move_price,
            )
            began = time.monotonic()
            self._follow(self._aim(plan, index, is_last), turn)
            seconds = time.monotonic() - began
            self.round_starts.append(began)

    def _aim(self, plan: Round, index: int, is_last: bool) -> Round:
        freight, standing = self._freight, self._standing
        turns = index + self._number
        if not freight.has_band:
            return replace(plan, fleet=self._fleet(turns))
        question, excess = standing.unbanded_question, standing.best.score.excess
        is_due = question != self._unbanded_for or (index % 3 == 0 and not is_last)
        if self._number and is_due and not standing.is_answered(question):
            self._unbanded_for = question
            return replace(plan, start=standing.cheapest.solution, move_price=0.0)
        plan = replace(plan, width=freight.spread, cost_cap=standing.cost_cap)
        if excess and index > 1 and turns % 2:  # Makes the most of the width that was reached.
            return replace(plan, width=freight.spread + excess, heat=self._between(_GENTLE_HEAT))
        return plan

    def _fleet(self, turns: int) -> Flags | None:
        """The suggested trucks, or the best loading's with one fewer or one replaced."""
        hire, hint = self._freight.hire, self._hint()
        hired: Flags = np.isin(range(len(hire)), self._standing.best.solution) | (hire == 0)
        if hint is not None and turns % 3 < 2:
            wanted = int(hint.sum() + self._random.uniform(0.3, 1.0))
            order = np.argsort(-hint - 0.3 * self._random.random(len(hint)))
            hired[:] = hire == 0
            hired[order[:wanted]] = True
            return hired
        if self._random.random() < 0.5:
            return None
        dismissed = self._random.choice(np.flatnonzero(hired))
        hired[self._random.integers(len(hire))] = True
        hired[dismissed] = hire[dismissed] == 0
        return hired

    def _follow(self, plan: Round, turn: Turn) -> None:
        due = 0.0
        for state in anneal(self._freight, plan):
            if time.monotonic() > due or turn.crew.halted.is_set():
                self._offer(state)
                due = time.monotonic() + _SECONDS_BETWEEN_OFFERS
            turn.share()
        self._offer(state)
        logger.debug(
            "round of %.0f moves, width %.1f: %s, best %s",
            plan.moves,
            plan.width,
            state.dials[["cost", "undelivered"]],
            self._standing.best.score,
        )

    def _offer(self, state: State) -> None:
        if (loading := take_news(state)) is not None:
            self._standing.offer(self._freight.rate(fill(self._freight, loading)))

    def _between(self, ends: tuple[float, float]) -> float:
        return float(np.exp(self._random.uniform(*np.log(ends))))
