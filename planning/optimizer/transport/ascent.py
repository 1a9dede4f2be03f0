"""Raises the market's bound by accelerated gradient ascent, with less and less blur."""

import numpy as np

from planning.optimizer.arrays import Floats
from planning.optimizer.scores import Question
from planning.optimizer.transport.band import beyond_band
from planning.optimizer.transport.prices import Market, Response

_BLUR = 0.05, 0.0005  # First and last, as shares of the problem's price unit.
_STEP = 0.15  # In blurs. Much longer steps overshoot.
_MOMENTUM = 0.95


class Ascent:
    def __init__(self, market: Market) -> None:
        self._market = market
        self._prices = market.opening_prices()
        self._markup = np.zeros(len(market.freight.trucks))
        self._price_drift, self._markup_drift = np.zeros_like(self._prices), np.zeros_like(self._markup)
        load_pay = max(float(market.whole_pay.mean()), market.freight.unit)
        self._pay_response = load_pay**2 * len(self._prices) / len(self._markup)  # To a markup, over blur.

    def step(self, question: Question, progress: float) -> Response:
        """`progress` runs from 0 to 1."""
        freight = self._market.freight
        blur = freight.unit * _BLUR[0] * (_BLUR[1] / _BLUR[0]) ** progress
        width = freight.spread + question.limits.excess
        prices = (self._prices + _MOMENTUM * self._price_drift).clip(min=0)
        markup = (self._markup + _MOMENTUM * self._markup_drift) * np.isfinite(width)
        markup -= markup.mean()
        response = self._market.respond(prices, markup, question, blur)
        prices = (prices + _STEP * blur * response.price_slope).clip(min=0)
        if np.isfinite(width):
            markup = self._next_markup(markup, response.pay, width, blur / self._pay_response)
        self._prices, self._price_drift = prices, prices - self._prices
        self._markup, self._markup_drift = markup, markup - self._markup
        return response

    @staticmethod
    def _next_markup(markup: Floats, pay: Floats, width: float, step: float) -> Floats:
        shifted = pay + markup / step
        above, below, _ = beyond_band(shifted, shifted, width)
        return step * (above - below)
