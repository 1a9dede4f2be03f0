"""One run: its independent parts, and when they have done enough."""

import time

from planning.optimizer.crew import Crew, Turn
from planning.optimizer.options import Options, Phase, Progress
from planning.optimizer.picking.part import Picking
from planning.optimizer.plan import Plan
from planning.optimizer.problem import AREAS, Problem, Strategy
from planning.optimizer.reasons import undelivered
from planning.optimizer.standing import Standing
from planning.optimizer.transport.part import Transport

_PATIENCE_SECONDS = 2.0  # At least this long without progress, where nothing can be proven.
_MOST_ORDERS_TO_FIT = 6_000  # Fitting cannot be interrupted.
_ROUNDING = 1e-12  # Keeps a bound below the cost, in whatever order that is added up.


class Run:
    """No rule links picking with transport, nor one area with another."""

    def __init__(self, problem: Problem, strategy: Strategy, options: Options) -> None:
        self._problem, self._strategy, self._gap = problem, strategy, options.gap
        self._pickings = [Picking(problem, area, strategy, options) for area in AREAS]
        self.transport = Transport(problem, strategy, options)
        self._parts: list[Picking | Transport] = [self.transport, *self._pickings]
        self._standings = [part.standing for part in self._parts]
        self._is_calm = any(standing.terms.least_mending for standing in self._standings)
        self._began = time.monotonic()

    def start(self, crew: Crew) -> None:
        for part in self._parts:
            if part.standing.open_questions():
                part.start(crew)
        if len(self._problem.orders) <= _MOST_ORDERS_TO_FIT:
            crew.start(self._fit, lambda: sum(standing.stake for standing in self._standings))

    def _fit(self, turn: Turn) -> None:
        """Mends a plan in force with few moves, and stands in for a search that is still being compiled."""
        turn.wait_until(lambda: self._is_calm or self.transport.cache_is_cold)
        from planning.optimizer.fit import fit

        plan = fit(self._problem, self._strategy)
        for part in self._parts:
            part.offer(plan)

    def progress(self, phase: Phase) -> Progress:
        bests, bounds = zip(*(standing.best_and_bound() for standing in self._standings), strict=True)
        return Progress(phase, sum(best.score.cost for best in bests), sum(bounds))

    @property
    def is_proven(self) -> bool:
        return not any(standing.open_questions() for standing in self._standings)

    @property
    def is_good_enough(self) -> bool:
        """The asked gap is reached, and no shortage or band looks as if it could still be mended."""
        standings = self._standings
        if not self._gap:
            return False
        if sum(s.gap for s in standings) <= self._gap * sum(s.best.score.cost for s in standings):
            return all(
                (s.rank_is_proven and s.is_surveyed) or self._has_stalled(s, s.rank_improved_at)
                for s in standings
            )
        return self._is_calm and all(self._has_stalled(s, s.improved_at) for s in standings)

    def _has_stalled(self, standing: Standing, since: float) -> bool:
        """The wait is as long as the progress took. A mended rank matters more than a few more seconds."""
        patience = max(_PATIENCE_SECONDS * (1 if standing.rank_is_proven else 2), since - self._began)
        waited = time.monotonic() - since >= patience
        searched = standing is not self.transport.standing or self.transport.has_stalled(since)
        return (waited and searched) or not standing.open_questions()

    def plan(self) -> Plan:
        (loading, *picks), bounds = zip(*(s.best_and_bound() for s in self._standings), strict=True)
        trips = tuple(self.transport.freight.trips(loading.solution))
        return Plan(
            strategy=self._strategy,
            picks=tuple(
                p
                for part, best in zip(self._pickings, picks, strict=True)
                for p in part.work.picks(best.solution)
            ),
            trips=trips,
            undelivered=undelivered(self._problem, trips),
            lower_bound=max(0.0, sum(bounds) * (1 - _ROUNDING)),
            cost_without_bands=(
                sum(standing.cheapest.score.cost for standing in self._standings) * (1 - _ROUNDING)
                if self._strategy is Strategy.LEVELING
                else None
            ),
        )
