"""Missed bands, with the windows or trucks at their ends."""

import math
from collections.abc import Iterator, Mapping, Sequence

from phrases import euros, joined, number, percent
from planning.optimizer.fit.band import DIGITS
from planning.optimizer.problem import LEVELED_AREAS, Area, Window
from planning.optimizer.shortages import wording
from planning.optimizer.shortages.findings import Remedy, Shortage, ShortageKind
from planning.optimizer.shortages.inquiry import Inquiry, Proposal
from planning.optimizer.shortages.overtime import more_picking
from planning.optimizer.shortages.trials import Goal, Outcome

_MOST_WINDOWS_SPELT_OUT = 3


def band_shortages(inquiry: Inquiry) -> Iterator[Shortage]:
    for area in LEVELED_AREAS:
        if getattr(inquiry.figures.band_excess, area):
            for group in inquiry.problem.leveling_groups(area):
                yield from _OccupancyBand(inquiry, area, group).shortages()
    if inquiry.figures.band_excess.pay:
        yield _pay_band(inquiry)


def _pay_band(inquiry: Inquiry) -> Shortage:
    earned = inquiry.figures.truck_pay
    pay = {t.id: t.previous_pay + earned.get(t.id, 0.0) for t in inquiry.problem.trucks_in_service}
    lowest, highest = min(pay.values()), max(pay.values())
    cause = wording.PAY_BAND.format(
        lowest=euros(lowest),
        highest=euros(highest),
        poorest=wording.named([truck for truck in pay if pay[truck] == lowest]),
        richest=wording.named([truck for truck in pay if pay[truck] == highest]),
        spread=euros(highest - lowest),
        limit=euros(inquiry.problem.rules.max_pay_spread),
    )
    widen = Remedy(wording.WIDEN_PAY_BAND.format(limit=euros(_rounded_up(highest - lowest), 0)))
    return Shortage(ShortageKind.BAND, None, None, (), cause, (widen,))


def _rounded_up(figure: float) -> int:
    return math.ceil(round(figure, DIGITS))


class _OccupancyBand:
    def __init__(self, inquiry: Inquiry, area: Area, group: Sequence[Window]) -> None:
        self._inquiry, self._area, self._group = inquiry, area, group
        self._limit = inquiry.problem.rules.max_occupancy_spread
        self._as_planned = Outcome(inquiry.problem, inquiry.plan, inquiry.figures)
        # More capacity may draw picks out of overtime.
        overtime = (shift for shift in inquiry.figures.overtime if shift[1] is area)
        self._goal = Goal(
            self._holds, orders=tuple(o for shift in overtime for o in inquiry.picked_in[shift])
        )

    def shortages(self) -> Iterator[Shortage]:
        if self._holds(self._as_planned):
            return
        occupancy = self._occupancy(self._as_planned)
        emptiest = min(self._group, key=lambda window: occupancy[window.id])
        fullest = max(self._group, key=lambda window: occupancy[window.id])
        spread = 100 * (occupancy[fullest.id] - occupancy[emptiest.id])
        cause = wording.OCCUPANCY_BAND.format(
            area=wording.AREA_TITLE[self._area],
            lowest=percent(occupancy[emptiest.id], 1),
            highest=percent(occupancy[fullest.id], 1),
            emptiest=emptiest.label,
            fullest=fullest.label,
            spread=number(spread, 1),
            limit=100 * self._limit,
        )
        remedies = self._inquiry.remedies(self._goal, self._proposals())[:1]
        widen = Remedy(wording.WIDEN_OCCUPANCY_BAND.format(limit=_rounded_up(spread)))
        yield Shortage(ShortageKind.BAND, fullest.id, self._area, (), cause, (*remedies, widen))

    def _occupancy(self, outcome: Outcome) -> dict[str, float]:
        return {w.id: boxes / capacity for w, boxes, capacity in self._shifts(outcome)}

    def _shifts(self, outcome: Outcome) -> Iterator[tuple[Window, int, int]]:
        for window in self._group:
            capacity = outcome.problem.window_by_id[window.id].picking_capacity.of(self._area)
            yield window, outcome.figures.picked.get((window.id, self._area), 0), capacity

    def _holds(self, outcome: Outcome) -> bool:
        occupancy = self._occupancy(outcome).values()
        return round(max(occupancy) - min(occupancy) - self._limit, DIGITS) <= 0

    def _lacking(self, outcome: Outcome) -> dict[str, int]:
        """The capacity that would bring each window down into the band."""
        top = min(self._occupancy(outcome).values()) + self._limit
        if not top:
            return {}
        return {w.id: _rounded_up(boxes / top) - capacity for w, boxes, capacity in self._shifts(outcome)}

    def _proposals(self) -> Iterator[Proposal]:
        """For the plan as it is, and then also for the plan after the other shortages' remedies."""
        inquiry, alone = self._inquiry, self._lacking(self._as_planned)
        yield from self._more_picking(alone)
        agreed = inquiry.agreed_changes
        if inquiry.are_whole and agreed and (outcome := inquiry.run(self._goal, agreed)):
            after = self._lacking(outcome)
            yield from self._more_picking({w: max(boxes, after.get(w, 0)) for w, boxes in alone.items()})

    def _more_picking(self, lacking: Mapping[str, int]) -> Iterator[Proposal]:
        """Doubling a shift only to lower its occupancy would be no advice."""
        raises = [(window, boxes) for window in self._group if (boxes := lacking.get(window.id, 0)) > 0]
        if not raises or any(boxes > window.picking_capacity.of(self._area) for window, boxes in raises):
            return
        parts = [more_picking(window, self._area, boxes) for window, boxes in raises]
        text = joined(part.text for part in parts)
        if len(parts) > _MOST_WINDOWS_SPELT_OUT:
            text = wording.MORE_PICKING_WIDELY.format(
                area=wording.AREA[self._area],
                boxes=sum(boxes for _, boxes in raises),
                windows=wording.named([window.label for window, _ in raises]),
            )
        changes = tuple(change for part in parts for change in part.changes)
        if self._inquiry.confirm(self._goal, changes):
            yield Proposal(Remedy(text, changes))
