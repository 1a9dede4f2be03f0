"""A bound for problems of any size, from the pooled model with its linking rules priced instead of kept.

Each cell offers prices for its lots and covers, and the pay band marks each truck's pay up or down.
Every truck then picks its most profitable cell in each window. Whatever the prices, the offers less
the profits are a lower bound (a Lagrangian relaxation). `ascent` raises it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planning.optimizer.arrays import Floats
from planning.optimizer.scores import Goal, Question
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.measures import NO_TRUCK, ORDERS, TRIP
from planning.optimizer.transport.shares import covers, pooled_lots

_LOTS = 3
_UNFIT = 1e15


class Response(NamedTuple):
    """What the trucks do at given prices."""

    bound: float
    price_slope: Floats
    pay: Floats  # With previous pay: the slope of the markups.
    hired: Floats  # How nearly each truck earns its hire, from 0 to 1.


class Market:
    """Arrays by cell, then by lot or cover, then by truck. Every cell needs 1 of each lot and cover."""

    def __init__(self, freight: Freight, check: Callable[[], None]) -> None:
        self.freight = freight
        cells, trucks = len(freight.cells), len(freight.trucks)
        self.trip_pay = freight.rates[freight.cell_region, :, TRIP]
        fits = (freight.demand[:, None] <= freight.room[freight.cell_window]).all(axis=2)
        self.whole_pay = np.array([freight.whole_pay(cell) for cell in freight.cells])
        self.not_whole = np.where(fits, 0.0, _UNFIT)
        off_road = freight.room[freight.cell_window, :, ORDERS] == 0
        self.not_shared = np.where(off_road | (freight.demand[:, [ORDERS]] == 1), _UNFIT, 0.0)
        approved_on = np.array([freight.approved_on(cell) for cell in freight.cells])
        self.staying_saves = freight.move_price * approved_on
        self._hold_pins()
        self.amount = np.zeros((cells, _LOTS))
        self.lot_pay, self.lot_share = np.zeros((2, cells, _LOTS, trucks))
        found = []
        for cell in freight.cells:
            check()
            for index, lot in enumerate(pooled_lots(freight, cell)):
                self.amount[cell, index] = lot.amount
                self.lot_pay[cell, index] = lot.rate * lot.amount
                self.lot_share[cell, index] = lot.most / max(lot.amount, 1)
            found.append(covers(freight, cell))
        self.weight = np.zeros((cells, max(map(len, found)), trucks))
        self.relief = np.zeros(self.weight.shape[:2])
        for cell, of_cell in enumerate(found):
            self.weight[cell, : len(of_cell)] = [cover.weight for cover in of_cell]
            self.relief[cell, : len(of_cell)] = [cover.relief for cover in of_cell]
        self.needed = np.hstack([self.amount > 0, self.relief > 0]).astype(float)
        _, self._first_cell, self._window = np.unique(freight.cell_window, True, True)

    def _hold_pins(self) -> None:
        freight = self.freight
        for cell in np.unique(freight.cell[freight.pinned != NO_TRUCK]).tolist():
            rivals = [other for other in freight.cells_in(freight.cell_window[cell]) if other != cell]
            for truck in freight.pinned_to(cell):
                self.not_whole[rivals, truck] = self.not_shared[rivals, truck] = _UNFIT
                self.not_whole[cell, np.arange(len(freight.trucks)) != truck] = _UNFIT

    def opening_prices(self) -> Floats:
        prices = np.zeros_like(self.needed)
        prices[:, :_LOTS] = self.lot_pay.mean(axis=2)
        trips = np.where(self.not_whole.min(axis=1) == 0, 1, 1 / self.weight[:, 0, 0])
        prices[:, _LOTS] = trips * self.trip_pay.mean(axis=1)
        return prices

    def respond(self, prices: Floats, markup: Floats, question: Question, blur: float) -> Response:
        """`markup` adds up to 0. The slopes are those of a bound in which profits within `blur` are alike."""
        freight, factor, limits = self.freight, 1 + markup, question.limits
        offer = prices.sum(axis=1)
        margin = prices[:, :_LOTS, None] - self.lot_pay * factor
        taken = self.lot_share * (margin > 0)
        shared = np.einsum("clk,clk->ck", taken, margin) + (prices[:, None, _LOTS:] @ self.weight)[:, 0]
        shared -= self.trip_pay * factor + self.not_shared
        whole = offer[:, None] - self.whole_pay * factor - self.not_whole
        constant = freight.hire_spent
        if (
            question.goal is Goal.BURDEN
        ):  # Every approved order pays for a move, and its own truck refunds it.
            whole += self.staying_saves
            shared += self.staying_saves
            constant += self.staying_saves.sum() - freight.move_price * limits.broken_promises

        best = np.maximum.reduceat(np.maximum(whole, shared), self._first_cell).clip(min=0)
        surplus = best.sum(axis=0) - freight.hire
        forgone, forgone_slope = self._forgone(prices, int(limits.shortage))
        bound = constant + offer.sum() - surplus.clip(min=0).sum() - forgone

        top = best[self._window]
        goes_whole, shares, idles = (_odds(value, blur) for value in (whole - top, shared - top, -best))
        total = np.add.reduceat(goes_whole + shares, self._first_cell) + idles
        soft_surplus = surplus + blur * np.log(total).sum(axis=0)
        softness = blur * np.sqrt(len(best)) * 2
        hired = np.where(freight.hire > 0, (1 + np.tanh(soft_surplus / softness)) / 2, 1.0)
        scale = (hired / total)[self._window]
        goes_whole *= scale
        shares *= scale
        served = np.hstack([(taken @ shares[:, :, None])[..., 0], (self.weight @ shares[:, :, None])[..., 0]])
        price_slope = self.needed * (1 - goes_whole.sum(axis=1)[:, None] - served - forgone_slope)
        pay = np.zeros_like(markup)
        if np.isfinite(width := freight.spread + limits.excess):
            bound += markup @ freight.previous_pay - width * markup.clip(min=0).sum()
            share_pay = self.trip_pay + np.einsum("clk,clk->ck", taken, self.lot_pay)
            pay = freight.previous_pay + (goes_whole * self.whole_pay + shares * share_pay).sum(axis=0)
        return Response(float(bound), price_slope, pay, hired)

    def _forgone(self, prices: Floats, undelivered: int) -> tuple[float, Floats]:
        """The most that the offers lose by undelivered orders."""
        slope = np.zeros_like(prices)
        if not undelivered:
            return 0.0, slope
        cell = self.freight.cell
        parts = np.hstack([self.freight.paid_for[:, 1:] / self.amount.clip(min=1)[cell], self.relief[cell]])
        worth = (parts * prices[cell]).sum(axis=1)
        dearest = np.argpartition(-worth, undelivered - 1)[:undelivered]
        np.add.at(slope, cell[dearest], parts[dearest])
        return float(worth[dearest].sum()), slope


def _odds(behind: Floats, blur: float) -> Floats:
    odds: Floats = np.exp(np.maximum(behind / blur, -40.0))
    return odds
