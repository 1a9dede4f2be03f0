"""What the search works on: a few arrays of records, which compiled code reads by field name."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planning.optimizer.arrays import Ints
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.measures import MEASURES, NO_TRUCK

Records = NDArray[Any]
Team = NDArray[np.int32]  # A list of trucks, led by its length.


def _record(**fields: object) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


PINNED = 1 << 30
NO_CELL = -1

_MEASURED = (np.int32, MEASURES)
_ORDER = _record(
    size=_MEASURED,
    truck=np.int32,
    best_truck=np.int32,
    own_truck=np.int32,  # The pinned one, or else the approved one.
    tie=np.int32,  # The moves that leaving it counts as: 0, 1 or PINNED.
    worth=np.int32,  # What leaving it behind adds to `undelivered`. A promise outweighs all other orders.
)
_CELL = _record(first=np.int32, end=np.int32, window=np.int32, region=np.int32, load=_MEASURED)
_SLOT = _record(
    load=_MEASURED,
    room=_MEASURED,
    cell=np.int32,  # Meaningless without a load.
    touched=np.int32,  # By the change on trial. The rest is as it was before that.
    cell_before=np.int32,
    driven=np.int32,
    pay=float,
)
_TRUCK = _record(
    pay=float,  # With previous pay.
    trips=np.int64,
    hire=float,
    fee=float,  # What the search takes the hire to be,
    toll=float,  # and what it adds for each trip.
    ceiling=float,  # Beyond these two, a spring pulls the pay back.
    floor=float,
)
_DIALS = _record(
    temperature=float,
    regrouping=np.int64,  # How many moves in a hundred change teams or move single orders.
    spring=float,
    wall=float,  # The price of each euro outside the band from `low` to `high`.
    low=float,
    high=float,
    spread=float,
    cost_cap=float,
    cost=float,
    has_ties=np.int64,
    move_price=float,
    moves=np.int64,
    moves_before=np.int64,
    undelivered=np.int64,
    undelivered_before=np.int64,  # Before the change on trial.
    best_undelivered=np.int64,
    best_excess=float,
    best_burden=float,
    found=np.int64,  # Whether `best_truck` holds news.
    steps=np.int64,  # How much of the journal is in use.
    random=np.uint64,
)


class State(NamedTuple):
    orders: Records
    cells: Records
    slots: Records  # By window and truck: the trip, if there is one.
    rates: Records
    trucks: Records
    dials: Records  # One record.
    journal: Records  # The orders moved on trial, each with the truck that it came from.
    teams: Records  # Room for two lists of trucks and a list of touched ones, each led by its length.


EMPTY_STATE = State(
    *(np.zeros((1,) * axes, kind) for axes, kind in ((1, _ORDER), (1, _CELL), (2, _SLOT), (3, float))),
    *(np.zeros((1,) * axes, kind) for axes, kind in ((1, _TRUCK), (1, _DIALS), (2, np.int32), (2, np.int32))),
)


def new_state(freight: Freight, loading: Ints, seed: int) -> State:
    orders = np.zeros(len(loading), _ORDER)
    orders["size"], orders["truck"] = freight.size, loading
    pinned = freight.pinned != NO_TRUCK
    orders["own_truck"] = np.where(pinned, freight.pinned, freight.approved)
    orders["tie"] = np.where(pinned, PINNED, freight.approved != NO_TRUCK)
    orders["worth"] = 1 + freight.promised * (len(loading) + 1)
    cells = np.zeros(len(freight.cells), _CELL)
    cells["first"] = [run.start for run in freight.cell_orders]
    cells["end"] = [run.stop for run in freight.cell_orders]
    cells["window"], cells["region"] = freight.cell_window, freight.cell_region

    slots = np.zeros(freight.room.shape[:2], _SLOT)
    slots["room"] = freight.room.clip(max=np.iinfo(np.int32).max)
    loaded = loading != NO_TRUCK
    where = freight.window[loaded], loading[loaded]
    np.add.at(slots["load"], where, freight.size[loaded])
    slots["cell"][where], slots["driven"][where] = freight.cell[loaded], 1
    np.add.at(slots["pay"], where, freight.order_pay(loading)[loaded])

    trucks = np.zeros(len(freight.trucks), _TRUCK)
    trucks["pay"] = freight.previous_pay + slots["pay"].sum(axis=0)
    trucks["trips"] = slots["driven"].sum(axis=0)
    trucks["hire"] = trucks["fee"] = freight.hire
    dials = np.zeros(1, _DIALS)
    rated = freight.rate(loading)
    dials["cost"], dials["has_ties"] = rated.score.cost, orders["tie"].any()
    dials["moves"] = dials["moves_before"] = rated.moves
    dials["undelivered"] = dials["undelivered_before"] = orders["worth"][~loaded].sum()
    dials["spread"] = dials["cost_cap"] = math.inf
    dials["random"] = seed | 1
    largest_cell = int((cells["end"] - cells["first"]).max())
    journal = np.zeros((16 * largest_cell + 16, 2), np.int32)
    teams = np.zeros((3, len(trucks) + 2), np.int32)
    return State(orders, cells, slots, freight.rates, trucks, dials, journal, teams)
