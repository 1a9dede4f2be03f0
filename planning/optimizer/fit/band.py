"""Figures that should stay close together: occupancies (rule 9) or pay (rule 10)."""

from bisect import insort
from collections.abc import Mapping
from typing import NamedTuple

DIGITS = 7  # Equal sums that were added up in another order must still tie.


class Effect(NamedTuple):
    """What a change adds. The smaller is the better."""

    excess: float = 0.0
    strain: float = 0.0  # Falls as any figure nears the band, also while another one holds the excess.
    cost: float = 0.0

    def rank(self, *, with_strain: bool = True) -> tuple[float, float, float]:
        strain = round(self.strain, DIGITS) if with_strain else 0.0
        return round(self.excess, DIGITS), strain, round(self.cost, DIGITS)


NO_EFFECT = Effect()


class Band:
    def __init__(self, values: Mapping[str, float], spread: float) -> None:
        self._values, self._spread = dict(values), spread
        self._ranked = sorted((value, name) for name, value in values.items())

    @property
    def excess(self) -> float:
        return max(0.0, self._ranked[-1][0] - self._ranked[0][0] - self._spread)

    def lowest_first(self) -> list[str]:
        return [name for _, name in self._ranked]

    def add(self, name: str, amount: float) -> None:
        self._ranked.remove((self._values[name], name))
        self._values[name] += amount
        insort(self._ranked, (self._values[name], name))

    def effect(self, amounts: Mapping[str, float]) -> tuple[float, float]:
        """The excess and the strain that adding these amounts would add."""
        ends = [self._values[name] + amount for name, amount in amounts.items()]
        for ranked in (self._ranked, reversed(self._ranked)):
            for value, name in ranked:
                if name not in amounts:
                    ends.append(value)
                    break
        before, after = self.excess, max(0.0, max(ends) - min(ends) - self._spread)
        if not before:
            return after, 0.0
        middle, reach = (self._ranked[0][0] + self._ranked[-1][0]) / 2, self._spread / 2
        strain = 0.0
        for name, amount in amounts.items():
            offset = self._values[name] - middle
            strain += max(0.0, abs(offset + amount) - reach) ** 2 - max(0.0, abs(offset) - reach) ** 2
        return after - before, strain
