"""Translates between loadings and the variables of the transport model."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

import numpy as np

from planning.optimizer.arrays import Floats, Ints
from planning.optimizer.crew import Turn
from planning.optimizer.highs import Program, Variable
from planning.optimizer.transport.choices import Choices, Detail
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.measures import NO_TRUCK
from planning.optimizer.transport.model import build_model
from planning.optimizer.transport.packing import pack


class TransportProgram(Program):
    """The model of some cells, each in its own detail. Orders may stay behind in the short windows only."""

    def __init__(
        self, freight: Freight, details: Mapping[int, Detail], short_windows: Collection[int], turn: Turn
    ) -> None:
        self._freight = freight
        self._cells: dict[int, Choices] = {}
        for cell, detail in details.items():
            turn.share()
            self._cells[cell] = Choices(freight, cell, detail, short_windows)
        super().__init__(lambda: build_model(freight, self._cells, turn.check), turn)
        self._keys = {
            name: (list(variables), self.columns(variables.values()))
            for name in ("whole", "shared", "shares", "carried")
            for variables in [getattr(self.model, name)]
        }

    def start_from(self, loading: Ints) -> Iterator[tuple[Variable, float]]:
        """The values of the whole-number variables. The solver works out the others."""
        model, freight = self.model, self._freight
        for cell, choices in self._cells.items():
            team = set(loading[freight.cell_orders[cell]].tolist())
            shared = len(team) > 1 or NO_TRUCK in team
            yield from ((model.whole[cell, truck], truck in team and not shared) for truck in choices.takers)
            yield from ((model.shares[cell, truck], truck in team and shared) for truck in choices.sharers)
            for index, lot in enumerate(choices.lots if choices.detail is Detail.NAMED else ()):
                carriers = loading[list(lot.orders)].tolist() if shared else []
                for truck in choices.sharers:
                    if lot.most[truck]:
                        yield model.carried[cell, index, truck], carriers.count(truck)

    def read(self, values: Floats, others: Ints) -> Ints:
        """The loading that comes closest to a solution. Cells outside the model stay as in `others`."""
        freight, loading = self._freight, others.copy()
        for cell in self._cells:
            loading[freight.cell_orders[cell]] = NO_TRUCK
        for (cell, truck), _ in self._chosen("whole", values):
            loading[freight.cell_orders[cell]] = truck
        for (cell, lot, truck), units in self._chosen("carried", values):
            waiting = [order for order in self._cells[cell].lots[lot].orders if loading[order] == NO_TRUCK]
            loading[waiting[:units]] = truck
        for cell, team in self.pooled_teams(values).items():
            loading[freight.cell_orders[cell]] = pack(freight, cell, team)
        return loading

    def pooled_teams(self, values: Floats) -> dict[int, list[int]]:
        """The cells for which a solution relies on pooling, with the trucks that it sends there."""
        teams: dict[int, list[int]] = {cell: [] for cell, _ in self._chosen("shared", values)}
        for (cell, truck), _ in self._chosen("shares", values):
            teams[cell].append(truck)
        return {cell: team for cell, team in teams.items() if self._cells[cell].detail is Detail.POOLED}

    def _chosen(self, name: str, values: Floats) -> Iterator[tuple[Any, int]]:
        keys, columns = self._keys[name]
        units = np.rint(values[columns]).astype(int)
        return ((keys[index], int(units[index])) for index in np.flatnonzero(units))
