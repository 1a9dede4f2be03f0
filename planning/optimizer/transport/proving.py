"""The job that puts transport's questions to the solver.

It starts from pooled cells and names the orders of those that a solution shares, until a solution
shares only named cells. That one is optimal, and every model on the way gives a valid bound.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from functools import partial

import numpy as np

from planning.optimizer.arrays import Floats, Ints
from planning.optimizer.crew import Turn
from planning.optimizer.highs import Watcher
from planning.optimizer.ranking import settle
from planning.optimizer.scores import Candidate, Goal, Question, Score
from planning.optimizer.standing import Standing, Terms
from planning.optimizer.transport.choices import Detail, is_manageable, is_tiny, whole_where_possible
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.greedy import fill
from planning.optimizer.transport.measures import NO_TRUCK
from planning.optimizer.transport.program import TransportProgram

_SECONDS_FOR_WHOLE_CELLS = 2.0
_SECONDS_FOR_A_WINDOW = 0.25


class Prover:
    def __init__(
        self, freight: Freight, standing: Standing, turn: Turn, seed: int, suggest: Callable[[Floats], None]
    ) -> None:
        self._freight, self._standing, self._turn, self._seed = freight, standing, turn, seed
        self._suggest = suggest
        self._named = set(freight.cells if is_tiny(freight) else ())
        self._windows: dict[int, Standing] = {}
        self._tries: Counter[Standing] = Counter()
        self._latest: tuple[object, TransportProgram] | None = None

    def run(self) -> None:
        if not self._named and not self._standing.best.score.shortage:
            self._try_whole_cells()
        settle(self._standing, self._answer, self._turn)

    def _try_whole_cells(self) -> None:
        """Splitting a cell that fits one truck seldom pays, and without that choice the solver is quick."""
        details = whole_where_possible(self._freight)
        if Detail.WHOLE in details.values() and is_manageable(self._freight, details):
            program = TransportProgram(self._freight, details, (), self._turn)
            until = self._turn.seconds_used + _SECONDS_FOR_WHOLE_CELLS
            watcher = Watcher(
                partial(self._offer, program),
                lambda floor: None,  # It holds for whole cells only.
                lambda: self._turn.seconds_used > until,
            )
            program.solve(Question(Goal.COST if self._freight.has_band else Goal.BURDEN), watcher)

    def _answer(self, question: Question, should_leave: Callable[[], bool]) -> bool:
        if question.goal < Goal.EXCESS:
            return self._answer_by_window(question, should_leave)
        short: Collection[int] = range(len(self._freight.room))
        if self._are_least(question.limits, Goal.BROKEN_PROMISES, Goal.SHORTAGE):
            short = self._freight.short_windows(self._standing.best.solution)
        return self._refine(self._standing, question, self._freight.cells, short, should_leave)

    def _are_least(self, limits: Score, *goals: Goal) -> bool:
        return all(
            self._standing.floor(Question(goal, limits.before(goal))) >= limits[goal] for goal in goals
        )

    def _answer_by_window(self, question: Question, should_leave: Callable[[], bool]) -> bool:
        """Who is left behind in one window has no bearing on any other."""
        freight, goal = self._freight, question.goal
        if goal is Goal.SHORTAGE and not self._are_least(question.limits, Goal.BROKEN_PROMISES):
            return False
        floor, exhausted = 0.0, True
        for window in freight.short_windows(self._standing.best.solution):
            cells, found = freight.cells_in(window), self._rate_window(window, self._standing.best.solution)
            own = self._windows.setdefault(window, Standing(found, Terms()))
            own.offer(found)
            asked = Question(goal, own.best.score.before(goal))
            if not own.is_answered(asked):
                if goal is Goal.BROKEN_PROMISES:
                    self._named.update(cells)
                exhausted &= self._refine(own, asked, cells, [window], self._time_box(own, asked))
            floor += own.floor(asked)
        self._standing.prove(question, floor)
        return exhausted

    def _time_box(self, own: Standing, asked: Question) -> Callable[[], bool]:
        """Each try at a window is twice as long as the one before."""
        self._tries[own] += 1
        until = self._turn.seconds_used + _SECONDS_FOR_A_WINDOW * 2 ** self._tries[own]
        return lambda: own.is_answered(asked) or self._turn.seconds_used > until

    def _rate_window(self, window: int, loading: Ints) -> Candidate:
        left = (self._freight.window == window) & (loading == NO_TRUCK)
        return Candidate(Score(int(self._freight.promised[left].sum()), int(left.sum()), 0, 0, 0), loading)

    def _refine(
        self,
        standing: Standing,
        question: Question,
        cells: Iterable[int],
        short: Collection[int],
        should_leave: Callable[[], bool],
    ) -> bool:
        """Returns whether more time could not help."""
        while True:
            details = {cell: Detail.NAMED if cell in self._named else Detail.POOLED for cell in cells}
            if not is_manageable(self._freight, details):
                return True
            relied_on = self._solve(self._program(details, short), standing, question, should_leave)
            if relied_on is None:
                return False
            if not relied_on:
                standing.close(question)
                return True
            self._named.update(relied_on)
            if should_leave():
                return False

    def _program(self, details: dict[int, Detail], short: Collection[int]) -> TransportProgram:
        if self._latest is None or self._latest[0] != (details, short):
            self._latest = (details, short), TransportProgram(self._freight, details, short, self._turn)
        return self._latest[1]

    def _solve(
        self,
        program: TransportProgram,
        standing: Standing,
        question: Question,
        should_leave: Callable[[], bool],
    ) -> list[int] | None:
        """The pooled cells that the optimum shares, or None if the solve was cut short."""
        relied_on: list[int] = []

        def on_solution(values: Floats) -> None:
            relied_on[:] = program.pooled_teams(values)
            self._offer(program, values)

        watcher = Watcher(on_solution, lambda floor: standing.prove(question, floor), should_leave)
        start = program.start_from(standing.leader(question).solution)
        return relied_on if program.solve(question, watcher, start, self._seed) else None

    def _offer(self, program: TransportProgram, values: Floats) -> None:
        loading = program.read(values, self._standing.best.solution)
        self._suggest(np.isin(range(len(self._freight.trucks)), loading).astype(float))
        loading = fill(self._freight, loading)
        self._standing.offer(self._freight.rate(loading))
        for window, own in self._windows.items():
            own.offer(self._rate_window(window, loading))
