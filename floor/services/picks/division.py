"""Divides one window's picks of one area evenly among its pickers, and moves as few as it can."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Job(NamedTuple):
    order: int
    boxes: int
    is_urgent: bool = False  # Its truck leaves in this window.
    can_move: bool = True


def divide(jobs: Sequence[Job], pickers: Sequence[int], before: Mapping[int, int | None]) -> dict[int, int]:
    """The picker of each order. Unless finished work forbids it, two shares differ by one job at most."""
    if not pickers or not jobs:
        return {}
    dealt = {job.order: picker for job in jobs if (picker := before.get(job.order)) in pickers and picker}
    shares = dict.fromkeys(pickers, 0)
    for job in jobs:
        if job.order in dealt:
            shares[dealt[job.order]] += job.boxes
    # The urgent ones first, so that they are spread evenly too.
    movable = sorted(
        (job for job in jobs if job.can_move), key=lambda j: (not j.is_urgent, -j.boxes, j.order)
    )
    for job in movable:
        if job.order not in dealt:
            dealt[job.order] = min(shares, key=shares.__getitem__)
            shares[dealt[job.order]] += job.boxes
    tolerance = max(job.boxes for job in jobs)
    while True:
        lightest = min(shares, key=shares.__getitem__)
        spare = [job for job in reversed(movable) if shares[dealt[job.order]] - shares[lightest] > tolerance]
        if not spare:
            return dealt
        job = max(spare, key=lambda job: shares[dealt[job.order]])
        shares[dealt[job.order]] -= job.boxes
        shares[lightest] += job.boxes
        dealt[job.order] = lightest
