"""Small problems and plans. Whatever a test does not name is free of charge and never in the way."""

from datetime import date, datetime, timedelta

from planning.optimizer.evaluate import evaluate
from planning.optimizer.options import Options
from planning.optimizer.plan import Pick, Plan, Trip, Undelivered
from planning.optimizer.problem import (
    AREAS,
    Area,
    Boxes,
    Mode,
    Order,
    Problem,
    Region,
    Rules,
    Strategy,
    Truck,
    Window,
)
from planning.optimizer.solve import solve

MONDAY = date(2030, 3, 11)
MONDAY_AT_NINE = datetime.fromisoformat("2030-03-11T09:00:00+01:00")
TO_PROOF = Options(time_limit=30, gap=0)


def per_area(value):
    """One value for all three areas, or a tuple of three."""
    return value if isinstance(value, tuple) else (value,) * 3


def window(number=1, *, day=0, capacity=100, cost=0, availability=0):
    """W1 starts at 09:00, W2 at 11:00, and so on. On the next day they are W11, W12…"""
    return Window(
        id=f"W{10 * day + number}",
        start=MONDAY_AT_NINE + timedelta(days=day, hours=2 * (number - 1)),
        picking_capacity=Boxes(*per_area(capacity)),
        picking_cost=dict(zip(AREAS, map(float, per_area(cost)), strict=True)),
        availability_cost=float(availability),
    )


def region(name="R1", *, km=10, radius=0, wiggle=1):
    return Region(name, float(km), float(radius), float(wiggle))


def truck(name="T1", *, capacity=100, km=0, box=0, home=0, pickup=0, hire=0, previous=0, room=None):
    capacity_in = {window_id: Boxes(*per_area(boxes)) for window_id, boxes in (room or {}).items()}
    money = map(float, (km, box, home, pickup, hire, previous))
    return Truck(name, Boxes(*per_area(capacity)), *money, capacity_in)


def order(name="A", due="W1", to="R1", *, dry=0, fresh=0, frozen=0, mode="home", picked=(0, 0, 0)):
    return Order(name, due, to, Mode(mode), Boxes(dry, fresh, frozen), Boxes(*picked))


def problem(*parts, fixed_picks=(), **rules):
    """Takes windows, regions, trucks and orders. Adds W1, R1 and T1 where there is none of the kind."""

    def of_kind(kind, *default):
        return tuple(part for part in parts if isinstance(part, kind)) or default

    return Problem(
        rules=Rules(**{"max_occupancy_spread": 1_000, "max_pay_spread": 1_000_000} | rules),
        windows=of_kind(Window, window()),
        regions=of_kind(Region, region()),
        trucks=of_kind(Truck, truck()),
        orders=of_kind(Order),
        fixed_picks=tuple(fixed_picks),
    )


def pick(order_id="A", area="dry", window_id="W1"):
    return Pick(order_id, Area(area), window_id)


def trip(*orders, by="T1", at="W1", to="R1"):
    return Trip(at, by, to, orders)


def plan(*parts, strategy=Strategy.LEVELING):
    """Takes picks, trips and undelivered orders."""
    picks, trips, undelivered = (
        tuple(part for part in parts if isinstance(part, kind)) for kind in (Pick, Trip, Undelivered)
    )
    return Plan(strategy, picks, trips, undelivered)


class Solved:
    """The real optimizer's plan, which the evaluator has accepted, laid out for short assertions."""

    def __init__(self, week, strategy=Strategy.LEVELING, options=TO_PROOF, **hooks):
        self.plan = solve(week, strategy, options, **hooks)
        self.figures = evaluate(week, self.plan)
        self.cost = self.figures.cost.total
        self.picked_in = {(pick.order, pick.area): pick.window for pick in self.plan.picks}
        self.truck_of = {order_id: trip.truck for trip in self.plan.trips for order_id in trip.orders}
        self.undelivered = {item.order for item in self.plan.undelivered}
