"""The ways in which a model may serve each cell."""

from collections.abc import Collection, Mapping
from enum import Enum, auto

import numpy as np

from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.measures import ORDERS, TRIP
from planning.optimizer.transport.shares import Cover, Lot, covers, named_lots, pooled_lots, useful_trucks

# Limits on a model's variables. With more, the solver goes on for seconds without listening.
_MOST_VARIABLES = 30_000
_MOST_VARIABLES_WITH_BAND = 10_000
_FEW_VARIABLES = 400
_POOLED_VARIABLES = 5  # For each cell and truck.


class Detail(Enum):
    WHOLE = auto()  # One truck takes it all. Narrower than the rules: it gives plans, but no bound.
    POOLED = auto()  # Wider than the rules: it gives a bound, and plans that may need repair.
    NAMED = auto()  # Exactly the rules.


class Choices:
    def __init__(self, freight: Freight, cell: int, detail: Detail, short_windows: Collection[int]) -> None:
        self.detail = detail
        self.window = int(freight.cell_window[cell])
        self.may_be_short = self.window in short_windows
        self.room = freight.room[self.window]
        self.demand = freight.demand[cell]
        self.largest_order = int(freight.paid_for[freight.cell_orders[cell], -1].max())
        self.trip_pay: list[float] = freight.rates[freight.cell_region[cell], :, TRIP].tolist()
        self.whole_pay: list[float] = freight.whole_pay(cell).tolist()
        self.takers: list[int] = np.flatnonzero((self.demand <= self.room).all(axis=1)).tolist()
        self.approved_on: list[int] = freight.approved_on(cell).tolist()
        self.approved = sum(self.approved_on)
        self.pinned_to = freight.pinned_to(cell)
        self.takers = [truck for truck in self.takers if self.pinned_to in ([], [truck])]
        self.sharers: list[int] = []
        self.lots: list[Lot] = []
        self.covers: list[Cover] = []
        if detail is Detail.WHOLE or (self.demand[ORDERS] == 1 and not self.may_be_short):
            return
        lots = named_lots(freight, cell) if detail is Detail.NAMED else pooled_lots(freight, cell)
        self.lots = [lot for lot in lots if lot.amount]
        if self.demand[ORDERS] > 1:
            self.sharers = useful_trucks(freight, cell).tolist()
            self.covers = covers(freight, cell)


def whole_where_possible(freight: Freight) -> dict[int, Detail]:
    def is_possible(cell: int) -> bool:
        fits = (freight.demand[cell] <= freight.room[freight.cell_window[cell]]).all(axis=1)
        return bool(fits.any()) and not freight.pinned_to(cell)

    return {cell: Detail.WHOLE if is_possible(cell) else Detail.POOLED for cell in freight.cells}


def is_manageable(freight: Freight, details: Mapping[int, Detail]) -> bool:
    return _variables(freight, details) <= (
        _MOST_VARIABLES_WITH_BAND if freight.has_band else _MOST_VARIABLES
    )


def is_tiny(freight: Freight) -> bool:
    """Whether the solver is quick even with every order named."""
    return _variables(freight, dict.fromkeys(freight.cells, Detail.NAMED)) <= _FEW_VARIABLES


def _variables(freight: Freight, details: Mapping[int, Detail]) -> int:
    orders: list[int] = freight.demand[:, ORDERS].tolist()
    return len(freight.trucks) * sum(
        {Detail.WHOLE: 1, Detail.POOLED: _POOLED_VARIABLES, Detail.NAMED: 2 + orders[cell]}[detail]
        for cell, detail in details.items()
    )
