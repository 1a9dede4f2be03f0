"""Small re-plans: by hand, drawn at random, and settled by trying everything."""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import product

from hypothesis import strategies as st

from planning.optimizer.evaluate import evaluate
from planning.optimizer.fit import fit
from planning.optimizer.pins import ContradictoryPins, check_pins
from planning.optimizer.problem import UNASSIGNED, Assignment, Strategy
from tests.optimizer.exhaustive import can_carry, windows_to_pick_in
from tests.optimizer.tiny_problems import one_of, tiny_problems


def approved(order, truck=None, **windows):
    return replace(order, approved=Assignment(truck, **windows))


def pinned(order, truck=None, **windows):
    return replace(order, pinned=Assignment(truck, **windows))


class Fitted:
    """A fit that the evaluator has accepted."""

    def __init__(self, week, strategy=Strategy.LEVELING):
        self.plan = fit(week, strategy)
        self.figures = evaluate(week, self.plan)
        self.moves, self.overtime = self.figures.moves, self.figures.overtime_boxes
        self.truck_of = {name: trip.truck for trip in self.plan.trips for name in trip.orders}
        self.dry_in = {pick.order: pick.window for pick in self.plan.picks if pick.area == "dry"}
        self.undelivered = {item.order: item.reason for item in self.plan.undelivered}
        self.shortages = self.figures.broken_promises, self.figures.undelivered, self.overtime


def pins_can_hold(week):
    try:
        check_pins(week)
    except ContradictoryPins:
        return False
    return True


@st.composite
def tiny_replans(draw):
    """The approved work is drawn blindly, so much of it has become impossible."""
    week = draw(tiny_problems())
    week = replace(week, rules=replace(week.rules, max_home_stops=draw(one_of([None, None, 1, 2]))))
    truck, window = (one_of([*names, None]) for names in (week.truck_by_id, week.window_by_id))
    assignment = st.builds(Assignment, truck, window, window, window)
    orders = [replace(order, approved=draw(assignment | st.just(UNASSIGNED))) for order in week.orders]
    for index, order in enumerate(orders):
        pin = draw(one_of([{}, {}, {}, {"truck": draw(truck)}, {"dry": draw(window)}]))
        if pins_can_hold(replace(week, orders=(*orders[:index], pinned(order, **pin)))):
            orders[index] = pinned(order, **pin)
    return replace(week, orders=tuple(orders))


def fewest_shortages(week):
    """Broken promises, undelivered orders and overtime boxes, with pins and the limit on home stops."""
    return *min(_deliveries(week)), sum(min(_overtimes(week, area)) for area in range(3))


def _deliveries(week):
    stops = week.rules.max_home_stops or len(week.orders)
    for choice in product(
        *([o.pinned.truck] if o.pinned.truck else [None, *week.truck_by_id] for o in week.orders)
    ):
        loads = defaultdict(list)
        for order, truck in zip(week.orders, choice, strict=True):
            loads[truck, truck and order.window].append(order)
        left = loads.pop((None, None), [])
        if all(
            can_carry(week.truck_by_id[truck], load) and sum(order.mode == "home" for order in load) <= stops
            for (truck, _), load in loads.items()
        ):
            yield sum(order.approved.truck is not None for order in left), len(left)


def _overtimes(week, area):
    name = ("dry", "fresh", "frozen")[area]
    orders = [order for order in week.orders if order.boxes[area] > order.picked[area]]
    pins = [getattr(order.pinned, name) for order in orders]
    choices = (
        [pin] if pin else windows_to_pick_in(week, o, area) for o, pin in zip(orders, pins, strict=True)
    )
    for choice in product(*choices):
        boxes = Counter()
        for fixed in week.fixed_picks:
            boxes[fixed.window] += fixed.boxes * (fixed.area == name)
        for order, window in zip(orders, choice, strict=True):
            boxes[window] += order.boxes[area] - order.picked[area]
        yield sum(max(0, boxes[window.id] - window.picking_capacity[area]) for window in week.windows)
