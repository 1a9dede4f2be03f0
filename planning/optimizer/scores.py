"""How the solutions of one part of a problem are compared."""

import math
from enum import IntEnum
from typing import NamedTuple

from planning.optimizer.arrays import Ints
from planning.optimizer.problem import Problem

NOISE = 1e-7  # Figures this close are equal.
_TIE_BREAK = 1e-4


class Goal(IntEnum):
    """What ranks a solution, weightiest first. The values index a Score."""

    BROKEN_PROMISES = 0
    SHORTAGE = 1
    EXCESS = 2
    BURDEN = 3  # The cost, plus a price for each move away from the plan in force.
    COST = 4


class Score(NamedTuple):
    """A solution's figures, or limits on them."""

    broken_promises: float = math.inf
    shortage: float = math.inf
    excess: float = math.inf
    burden: float = math.inf
    cost: float = math.inf

    def within(self, limits: "Score") -> bool:
        return all(figure <= limit + NOISE for figure, limit in zip(self, limits, strict=True))

    def before(self, goal: Goal) -> "Score":
        """The figures that outrank a goal, as limits."""
        return Score(*self[:goal])


class Question(NamedTuple):
    """How low can the goal go among the solutions within the limits?"""

    goal: Goal
    limits: Score = Score()

    @property
    def ignores_band(self) -> bool:
        return self.goal is Goal.COST and math.isinf(self.limits.excess)


class Candidate(NamedTuple):
    score: Score
    solution: Ints
    moves: int = 0


def move_price(problem: Problem) -> float:
    """A move has to save more than the set amount, so a tie goes to the plan in force (rule 15)."""
    return problem.replan.min_saving + _TIE_BREAK
