"""Mends overtime and a missed band one order at a time: a few such moves are hard for the solver to find."""

import numpy as np

from planning.optimizer.arrays import Floats, Ints
from planning.optimizer.picking.workload import PERCENT, Workload
from planning.optimizer.scores import NOISE

_MOST_STEPS = 40
_MOST_ENTRIES = 1_000_000  # In the table of a step.
_WEIGHT_OF_RUNNERS_UP = 0.1


def mend(work: Workload, solution: Ints, least_mending: float, *, with_band: bool = True) -> Ints:
    """A move is made if it lowers overtime, or else the band's excess by more than `least_mending`."""
    if len(work.batches) * len(work.windows) > _MOST_ENTRIES:
        return solution
    first, last, size, approved = np.array(
        [(b.first, b.last, b.size, -1 if b.approved is None else b.approved) for b in work.batches]
    ).T
    windows = np.arange(len(work.windows))
    allowed = (first[:, None] <= windows) & (windows <= last[:, None])
    groups = work.groups if with_band else []
    table = work.table(solution)
    for _ in range(_MOST_STEPS):
        boxes = work.fixed + size @ table
        overtime, strain = _trouble(work, boxes[None], groups)
        if not overtime and strain <= NOISE:
            break
        batch, source = table.nonzero()
        entry, target = allowed[batch].nonzero()
        batch, source = batch[entry], source[entry]
        moves = (source == approved[batch]).astype(int) - (target == approved[batch])
        kind = ((size[batch] * len(windows) + source) * len(windows) + target) * 3 + moves
        tried = np.unique(kind, return_index=True)[1]
        tried = tried[:: 1 + len(tried) * len(windows) // _MOST_ENTRIES]
        batch, source, target, moves = batch[tried], source[tried], target[tried], moves[tried]
        shifted = size[batch, None] * ((windows == target[:, None]) * 1 - (windows == source[:, None]))
        new_overtime, new_strain = _trouble(work, boxes + shifted, groups)
        new_strain = (new_strain + least_mending * moves.clip(min=0)).round(9)
        best = np.lexsort((shifted @ work.box_cost + work.move_price * moves, new_strain, new_overtime))[0]
        if (new_overtime[best], new_strain[best] + NOISE) >= (overtime[0], strain[0]):
            break
        table[batch[best], source[best]] -= 1
        table[batch[best], target[best]] += 1
    return work.solution(table)


def _trouble(work: Workload, boxes: Ints, groups: list[list[int]]) -> tuple[Ints, Floats]:
    """Overtime and strain for each row. Strain also falls when a second window comes nearer to the band."""
    strain = np.zeros(len(boxes))
    for group in groups:
        occupancy = PERCENT * boxes[:, group] / work.capacity[group]
        middle = (occupancy.max(axis=1) + occupancy.min(axis=1)) / 2
        outside = (abs(occupancy - middle[:, None]) - work.spread / 2).clip(min=0)
        strain += 2 * outside.max(axis=1) + _WEIGHT_OF_RUNNERS_UP * outside.sum(axis=1)
    return (boxes - work.capacity).clip(min=0).sum(axis=1), strain
