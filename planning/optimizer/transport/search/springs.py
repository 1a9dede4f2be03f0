"""Draws the search into the pay band without freezing it (an augmented Lagrangian).

A truck that keeps ending up outside the band has its pay marked up or down until it no longer does.
Soft springs hold it near the edge while loads still change hands; a wall closes the band at the end.
"""

import numpy as np

from planning.optimizer.transport.band import beyond_band, level_with_overhang
from planning.optimizer.transport.search.state import State

# Each runs from its first value to its last.
_SPRING = 0.06, 1.0  # Per price unit.
_WALL = 0.01, 8.0
_WALL_FROM = 0.5  # Of the round.
_LEARNING = 0.2
_GROWTH = 1.1
_MOST_WORTH_PER_TRUCK = 4.0


class Springs:
    def __init__(self, state: State, width: float, unit: float) -> None:
        self._state, self._width, self._unit = state, width, unit
        self._markup, self._markdown = np.zeros((2, len(state.trucks)))
        self._worth = 1.0  # What a euro less of excess may cost. The cost cap holds it down.

    def adjust(self, progress: float) -> None:
        dials, trucks = self._state.dials[0], self._state.trucks
        if dials["cost"] > dials["cost_cap"]:
            self._worth = max(min(self._worth, self._markup.sum()) / _GROWTH, 1e-3)
        else:
            self._worth = min(self._worth * _GROWTH, _MOST_WORTH_PER_TRUCK * len(trucks))
        spring = _SPRING[0] * (_SPRING[1] / _SPRING[0]) ** progress / self._unit
        highs, lows = trucks["pay"] + self._markup / spring, trucks["pay"] - self._markdown / spring
        above, _, low = beyond_band(highs, lows, self._width)
        high = low + self._width
        if spring * above.sum() > self._worth:  # The band gives way.
            high = level_with_overhang(highs, self._worth / spring)
            low = -level_with_overhang(-lows, self._worth / spring)
        self._markup += _LEARNING * (spring * (highs - high).clip(min=0) - self._markup)
        self._markdown += _LEARNING * (spring * (low - lows).clip(min=0) - self._markdown)
        trucks["ceiling"], trucks["floor"] = high - self._markup / spring, low + self._markdown / spring
        dials["spring"], dials["low"], dials["high"] = spring, low, high
        closing = (progress - _WALL_FROM) / (1 - _WALL_FROM)
        dials["wall"] = _WALL[0] * (_WALL[1] / _WALL[0]) ** closing if closing > 0 else 0.0
