"""The rules of transport. Equation numbers are the paper's.

A truck either takes a cell `whole`, or `shares` it and has `carried` some of each of its lots.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from pyomo.core import Binary, ConcreteModel, Constraint, Expression, Integers, Reals, Var, quicksum

from planning.optimizer.highs import Model, Relation
from planning.optimizer.transport.choices import Choices, Detail
from planning.optimizer.transport.freight import Freight
from planning.optimizer.transport.measures import MEASURES, NO_TRUCK


def build_model(freight: Freight, cells: Mapping[int, Choices], check: Callable[[], None]) -> Model:
    """`check` is called between steps, and may raise to give up."""
    model = ConcreteModel()
    model.freight, model.cells = freight, cells
    _add_variables(model, cells)
    trucks = range(len(freight.trucks))
    lots = [(cell, lot) for cell, choices in cells.items() for lot in range(len(choices.lots))]
    named = [(cell, truck) for cell, truck in model.shares if cells[cell].detail is Detail.NAMED]
    banded = trucks if freight.has_band else []
    rules: dict[Callable[..., Relation], Iterable[Any]] = {
        taken_whole_or_shared: cells,
        travels_or_is_undelivered: lots,
        boxes_stay_with_their_orders: [key for key in model.left if not _lot(model, *key).counts_orders],
        only_sharers_carry: model.carried,
        no_empty_trip: model.shares,
        pinned_truck_goes: [(cell, truck) for cell in cells for truck in cells[cell].pinned_to],
        moves_add_up: model.moves,
        one_trip_per_window: model.trips,
        fits_the_compartment: [(*key, measure) for key in named for measure in range(MEASURES)],
        enough_trucks: [(cell, cover) for cell in cells for cover in range(len(cells[cell].covers))],
        pay_adds_up: trucks,
        highest_pay: banded,
        lowest_pay: banded,
    }
    for rule, index in rules.items():
        check()
        model.add_component(rule.__name__, Constraint(list(index), rule=rule))
    if freight.has_band:
        model.pay_band = Constraint(rule=pay_band)
    hire = quicksum(float(freight.hire[truck]) * model.hired[truck] for truck in model.hired)
    promised = [left for key, left in model.left.items() if _is_promised(model, *key)]
    model.broken_promises = Expression(expr=quicksum(promised))
    model.shortage = Expression(expr=quicksum(_undelivered(model, cell) for cell in cells))
    model.excess = Expression(expr=model.beyond_band)
    model.cost = Expression(expr=quicksum(model.pay.values()) + hire + freight.hire_spent)
    model.burden = Expression(expr=model.cost + freight.move_price * quicksum(model.moves.values()))
    return model


def _add_variables(model: Model, cells: Mapping[int, Choices]) -> None:
    def in_whole_units(model: Model, cell: int, lot: int, truck: int) -> object:
        return Integers if cells[cell].detail is Detail.NAMED else Reals

    sharers = [(cell, truck) for cell, choices in cells.items() for truck in choices.sharers]
    most = {
        (cell, index, truck): (0, units)
        for cell, truck in sharers
        for index, lot in enumerate(cells[cell].lots)
        if (units := int(lot.most[truck]))
    }
    short = [
        (cell, lot) for cell in cells if cells[cell].may_be_short for lot in range(len(cells[cell].lots))
    ]
    model.whole = Var([(cell, truck) for cell in cells for truck in cells[cell].takers], domain=Binary)
    model.shares = Var(sharers, domain=Binary)
    model.shared = Var(list(cells), bounds=lambda _, cell: (0, 1 if cells[cell].lots else 0))
    model.carried = Var(list(most), domain=in_whole_units, bounds=most)
    model.left = Var(short, domain=Integers, bounds=pinned_orders_travel)
    model.moves = Var([cell for cell in cells if cells[cell].approved], bounds=(0, None))
    model.hired = Var(model.freight.hire.nonzero()[0].tolist(), domain=Binary)
    model.pay = Var(range(len(model.freight.trucks)))
    model.highest, model.lowest, model.beyond_band = Var(), Var(), Var(bounds=(0, None))

    model.trips, model.earnings = defaultdict(list), defaultdict(list)
    for (cell, truck), goes in model.whole.items():
        model.trips[cells[cell].window, truck].append(goes)
        model.earnings[truck].append(cells[cell].whole_pay[truck] * goes)
    for (cell, truck), goes in model.shares.items():
        model.trips[cells[cell].window, truck].append(goes)
        model.earnings[truck].append(cells[cell].trip_pay[truck] * goes)
    for (cell, lot, truck), units in model.carried.items():
        model.earnings[truck].append(float(cells[cell].lots[lot].rate[truck]) * units)


def taken_whole_or_shared(model: Model, cell: int) -> Relation:
    return sum(model.whole[cell, truck] for truck in model.cells[cell].takers) + model.shared[cell] == 1


def travels_or_is_undelivered(model: Model, cell: int, lot: int) -> Relation:
    """An order travels on one truck, or is undelivered (rule 5, equation 14)."""
    carried = sum(_carried(model, cell, lot, truck) for truck in model.cells[cell].sharers)
    left = model.left[cell, lot] if model.cells[cell].may_be_short else 0
    return carried + left == _lot(model, cell, lot).amount * model.shared[cell]


def boxes_stay_with_their_orders(model: Model, cell: int, lot: int) -> Relation:
    """Pooled boxes are left behind only with undelivered orders (rule 5)."""
    return model.left[cell, lot] <= model.cells[cell].largest_order * _undelivered(model, cell)


def only_sharers_carry(model: Model, cell: int, lot: int, truck: int) -> Relation:
    """An order rides only on a truck that goes to its region (rule 6, equation 16)."""
    carried = model.carried[cell, lot, truck]
    return carried <= carried.ub * model.shares[cell, truck]


def no_empty_trip(model: Model, cell: int, truck: int) -> Relation:
    """A truck that goes to a region carries an order (rule 6, equation 17)."""
    lots = enumerate(model.cells[cell].lots)
    orders = sum(_carried(model, cell, index, truck) for index, lot in lots if lot.counts_orders)
    return orders >= model.shares[cell, truck]


def one_trip_per_window(model: Model, window: int, truck: int) -> Relation:
    """At most one trip in a window, and none unless hired (rules 6 and 11, equations 15 and 31)."""
    return sum(model.trips[window, truck]) <= (model.hired[truck] if model.freight.hire[truck] else 1)


def fits_the_compartment(model: Model, cell: int, truck: int, measure: int) -> Relation:
    """The boxes fit their compartments, and the home stops their limit (rules 7 and 12, equations 5 to 7)."""
    choices = model.cells[cell]
    room = int(choices.room[truck, measure])
    if choices.demand[measure] <= room:
        return Constraint.Skip
    lots = enumerate(choices.lots)
    size = model.freight.size[:, measure]
    load = sum(int(size[lot.orders[0]]) * _carried(model, cell, index, truck) for index, lot in lots)
    return load <= room * model.shares[cell, truck]


def enough_trucks(model: Model, cell: int, index: int) -> Relation:
    """What rule 7 implies for the trucks of a shared cell together."""
    choices = model.cells[cell]
    weight, relief = choices.covers[index]
    sent = sum(float(weight[truck]) * model.shares[cell, truck] for truck in choices.sharers)
    return sent + relief * _undelivered(model, cell) >= model.shared[cell]


def pay_adds_up(model: Model, truck: int) -> Relation:
    """A truck is paid for its trips, its orders and their boxes (rule 8, equation 1)."""
    return model.pay[truck] == quicksum(model.earnings[truck])


def highest_pay(model: Model, truck: int) -> Relation:
    """Rule 10, equation 24."""
    return float(model.freight.previous_pay[truck]) + model.pay[truck] <= model.highest


def lowest_pay(model: Model, truck: int) -> Relation:
    """Rule 10, equation 25."""
    return float(model.freight.previous_pay[truck]) + model.pay[truck] >= model.lowest


def pay_band(model: Model) -> Relation:
    """Pay differs by at most the spread, or the band is missed (rule 10, equation 26)."""
    return model.highest - model.lowest <= model.freight.spread + model.beyond_band


def pinned_truck_goes(model: Model, cell: int, truck: int) -> Relation:
    """Rule 13. A pinned lot has room on no other truck."""
    return sum(goes[cell, truck] for goes in (model.whole, model.shares) if (cell, truck) in goes) == 1


def pinned_orders_travel(model: Model, cell: int, lot: int) -> tuple[int, int]:
    """Rule 13, as the limits on what is left behind."""
    orders = _lot(model, cell, lot).orders
    return 0, 0 if orders and model.freight.pinned[orders[0]] != NO_TRUCK else _lot(model, cell, lot).amount


def moves_add_up(model: Model, cell: int) -> Relation:
    """An approved order moves unless it keeps its truck or is undelivered (rule 15)."""
    choices = model.cells[cell]
    unmoved = sum(choices.approved_on[truck] * model.whole[cell, truck] for truck in choices.takers)
    if choices.detail is Detail.POOLED:
        unmoved += sum(choices.approved_on[truck] * model.shares[cell, truck] for truck in choices.sharers)
        unmoved += _undelivered(model, cell)
    for index, lot in enumerate(choices.lots):
        if lot.orders and (truck := int(model.freight.approved[lot.orders[0]])) != NO_TRUCK:
            unmoved += model.left[cell, index] if choices.may_be_short else 0
            unmoved += _carried(model, cell, index, truck) if choices.sharers else 0
    return model.moves[cell] >= choices.approved - unmoved


def _is_promised(model: Model, cell: int, lot: int) -> bool:
    return any(model.freight.promised[order] for order in _lot(model, cell, lot).orders)


def _lot(model: Model, cell: int, lot: int) -> Any:
    return model.cells[cell].lots[lot]


def _carried(model: Model, cell: int, lot: int, truck: int) -> Any:
    return model.carried[cell, lot, truck] if _lot(model, cell, lot).most[truck] else 0


def _undelivered(model: Model, cell: int) -> Any:
    choices = model.cells[cell]
    lots = enumerate(choices.lots) if choices.may_be_short else ()
    return sum(model.left[cell, index] for index, lot in lots if lot.counts_orders)
