"""Puts one area's questions to the solver."""

from collections.abc import Callable

import numpy as np

from planning.optimizer.arrays import Floats, Ints
from planning.optimizer.crew import Turn
from planning.optimizer.highs import Program, Watcher
from planning.optimizer.picking.model import build_model
from planning.optimizer.picking.workload import Workload
from planning.optimizer.scores import Question
from planning.optimizer.standing import Standing


class Prover:
    def __init__(self, work: Workload, standing: Standing, turn: Turn, seed: int) -> None:
        self._work, self._standing, self._seed = work, standing, seed
        self._program = program = Program(lambda: build_model(work), turn)
        self._counts = [*program.model.stays.values(), *program.model.placed.values()]
        self._count_columns = program.columns(self._counts)
        self._box_columns = program.columns(program.model.boxes.values())
        self._outlined: set[Question] = set()

    def answer(self, question: Question, should_leave: Callable[[], bool]) -> bool:
        """Orders are mostly small enough to make up any number of boxes, so boxes are planned first."""

        def watcher(read: Callable[[Ints], Ints]) -> Watcher:
            def offer(values: Floats) -> None:
                self._standing.offer(self._work.rate(read(np.rint(values).astype(np.int64))))

            return Watcher(offer, lambda floor: self._standing.prove(question, floor), should_leave)

        if question not in self._outlined:
            self._outlined.add(question)
            self._program.solve(question, watcher(self._from_boxes), relaxed=self._counts)
            if should_leave():
                return False
        start = zip(self._counts, self._standing.leader(question).solution.tolist(), strict=True)
        complete = self._program.solve(question, watcher(self._from_counts), start, self._seed)
        if complete:
            self._standing.close(question)
        return complete

    def _from_counts(self, values: Ints) -> Ints:
        return values[self._count_columns]

    def _from_boxes(self, values: Ints) -> Ints:
        stays = self._from_counts(values)[: len(self._work.approved)]
        return self._work.come_close(values[self._box_columns], stays)
