"""One round of annealing: from a loading, hot, to a better one, cold."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from planning.optimizer.arrays import Flags, Ints
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.measures import ORDERS
from planning.optimizer.transport.search.moves.walk import walk
from planning.optimizer.transport.search.springs import Springs
from planning.optimizer.transport.search.state import State, new_state

_COLD = 0.0005  # The last temperature, in price units.
_STEPS = 200
_MOST_MOVES_PER_STEP = 100_000
_FLEET_HOLDS_UNTIL = 0.6  # Of the round.
_TOLL = 1.0  # On a trip by a truck outside the fleet, in price units.


@dataclass(frozen=True, slots=True)
class Round:
    start: Ints
    moves: float
    seconds: float  # It cools faster if the moves would take longer.
    heat: float  # The first temperature, in price units.
    seed: int
    width: float = math.inf  # Of the pay band.
    cost_cap: float = math.inf
    move_price: float = 0.0
    fleet: Flags | None = None  # The trucks to hire. Small moves alone would never let a truck go.


def anneal(freight: Freight, plan: Round) -> Iterator[State]:
    """Yields every few milliseconds. `take_news` gives what it has found."""
    state, unit = _prepare(freight, plan), freight.unit
    dials, trucks = state.dials[0], state.trucks
    springs = Springs(state, plan.width, unit) if math.isfinite(plan.width) else None
    step = int(min(plan.moves / _STEPS, _MOST_MOVES_PER_STEP))
    began, done, progress = time.monotonic(), 0, 0.0
    while progress < 1:
        progress = min(1.0, max(done / plan.moves, (time.monotonic() - began) / plan.seconds))
        dials["temperature"] = unit * plan.heat * (_COLD / plan.heat) ** progress
        if springs:
            springs.adjust(progress)
        if plan.fleet is not None:
            holds = progress < _FLEET_HOLDS_UNTIL
            trucks["fee"] = freight.hire * ~(holds & plan.fleet)
            trucks["toll"] = _TOLL * unit * (holds & ~plan.fleet)
        walk(state, step)
        done += step
        yield state


def take_news(state: State) -> Ints | None:
    """The best loading so far, unless it was taken before."""
    if not state.dials["found"]:
        return None
    state.dials["found"] = 0
    return state.orders["best_truck"].astype(np.int64)


def _prepare(freight: Freight, plan: Round) -> State:
    state = new_state(freight, plan.start, plan.seed)
    dials = state.dials[0]
    dials["spread"], dials["cost_cap"], dials["move_price"] = plan.width, plan.cost_cap, plan.move_price
    dials["best_undelivered"] = dials["undelivered"]
    dials["best_excess"] = max(0.0, np.ptp(state.trucks["pay"]) - plan.width)
    dials["best_burden"] = dials["cost"] + plan.move_price * dials["moves"]
    shared = np.bincount(state.slots["cell"][state.slots["load"][..., ORDERS] > 0]) > 1
    dials["regrouping"] = 25 + 40 * shared.sum() / len(freight.cells)
    return state
