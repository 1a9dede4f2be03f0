"""Where a pay band lies best."""

import numpy as np

from planning.optimizer.arrays import Floats


def beyond_band(highs: Floats, lows: Floats, width: float) -> tuple[Floats, Floats, float]:
    """Places a band so that the highs stick out above it by as much, in all, as the lows do below.

    Returns by how much each does, and the band's lower edge.
    """
    tops, bottoms = np.sort(highs - width), np.sort(lows)
    if tops[-1] <= bottoms[0]:
        return np.zeros_like(highs), np.zeros_like(lows), float(tops[-1] + bottoms[0]) / 2
    edges = np.sort(np.concatenate([tops, bottoms]))
    balance = _total_below(bottoms, edges) - _total_below(-tops[::-1], -edges)
    low = float(np.interp(0.0, balance, edges))
    return (highs - width - low).clip(min=0), (low - lows).clip(min=0), low


def level_with_overhang(values: Floats, overhang: float) -> float:
    """The level above which the values stick out by this much in all."""
    highest_first = np.sort(values)[::-1]
    return float(((highest_first.cumsum() - overhang) / np.arange(1, len(values) + 1)).max())


def _total_below(ascending: Floats, levels: Floats) -> Floats:
    count = ascending.searchsorted(levels)
    total: Floats = count * levels - np.concatenate([[0.0], ascending.cumsum()])[count]
    return total
