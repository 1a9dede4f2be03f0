"""Puts one area's questions to the solver."""

from collections import Counter
from collections.abc import Callable
from functools import partial

import numpy as np

from planning.optimizer.arrays import Floats, Ints
from planning.optimizer.crew import Turn
from planning.optimizer.highs import Program, Watcher
from planning.optimizer.picking.mending import mend
from planning.optimizer.picking.model import build_model
from planning.optimizer.picking.workload import Workload
from planning.optimizer.scores import Goal, Question
from planning.optimizer.standing import Standing


class Prover:
    def __init__(self, work: Workload, standing: Standing, turn: Turn, seed: int) -> None:
        self._work, self._standing, self._seed = work, standing, seed
        self._program = program = Program(lambda: build_model(work), turn)
        self._counts = [*program.model.stays.values(), *program.model.placed.values()]
        self._count_columns = program.columns(self._counts)
        self._box_columns = program.columns(program.model.boxes.values())
        self._tries: Counter[Question] = Counter()

    def answer(self, question: Question, should_leave: Callable[[], bool]) -> bool:
        standing = self._standing
        self._tries[question] += 1
        if self._tries[question] == 1:
            if question.goal < Goal.BURDEN and self._work.approved:
                standing.offer(
                    self._work.rate(mend(self._work, standing.best.solution, standing.terms.least_mending))
                )
            self._outline(question, should_leave)
            if question.goal is Goal.COST and question != standing.last_question(standing.best):
                return False  # It does not choose the solution, so the rest of it can wait.
        if question.goal < Goal.BURDEN and self._tries[question] % 2 and not should_leave():
            # With a price on every choice, the solver finds a solution at the floor much sooner.
            limits = question.limits._replace(**{question.goal.name.lower(): standing.floor(question)})
            hopeful = Question(Goal.BURDEN if self._work.approved else Goal.COST, limits)
            self._outline(hopeful, should_leave)
            if not should_leave():
                self._program.solve(hopeful, self._watcher(hopeful, self._from_counts, should_leave))
        if should_leave():
            return False
        start = zip(self._counts, standing.leader(question).solution.tolist(), strict=True)
        watcher = self._watcher(question, self._from_counts, should_leave)
        if complete := self._program.solve(question, watcher, start, self._seed):
            standing.close(question)
        return complete

    def _outline(self, question: Question, should_leave: Callable[[], bool]) -> None:
        """Plans boxes instead of orders, which are mostly small enough to make up any number of them."""
        read = partial(self._from_boxes, question)
        if not should_leave():
            self._program.solve(question, self._watcher(question, read, should_leave), relaxed=self._counts)

    def _watcher(
        self, question: Question, read: Callable[[Ints], Ints], should_leave: Callable[[], bool]
    ) -> Watcher:
        def offer(values: Floats) -> None:
            self._standing.offer(self._work.rate(read(np.rint(values).astype(np.int64))))

        return Watcher(offer, lambda floor: self._standing.prove(question, floor), should_leave)

    def _from_counts(self, values: Ints) -> Ints:
        return values[self._count_columns]

    def _from_boxes(self, question: Question, values: Ints) -> Ints:
        work, keeps_stays = self._work, question.goal is Goal.BURDEN
        stays = self._from_counts(values)[: len(work.approved)] * keeps_stays
        close = work.come_close(values[self._box_columns], stays)
        with_band = question.goal is not Goal.SHORTAGE and not question.ignores_band
        return mend(work, close, self._standing.terms.least_mending * keeps_stays, with_band=with_band)
