"""The paper's model stated plainly, with variables for each order. Numbers are its equations.

Two courtesies keep it a fair baseline: a choice that the rules forbid gets no variable, and
each big M is the tightest that the data allow instead of a million.
It also keeps rules 12 and 13 of docs/model.md, but pays no heed to a plan in force (rules 14 and 15).
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import pyomo.environ as pyo

from planning.optimizer.plan import Pick, Plan, Trip, Undelivered
from planning.optimizer.problem import AREAS, LEVELED_AREAS, Area, Mode, Order, Problem, Strategy
from planning.optimizer.tariffs import pay_for, trip_pay

Expression = Any  # Pyomo has no type annotations.


class PlainModel:
    """Every shortage and band excess has a variable; what to minimize is left to the caller."""

    def __init__(self, problem: Problem, strategy: Strategy) -> None:
        self.problem = problem
        self.strategy = strategy
        self.model = pyo.ConcreteModel()
        self.model.rules = pyo.ConstraintList()
        self.model.amounts = pyo.VarList(domain=pyo.NonNegativeReals)
        self.model.levels = pyo.VarList()
        self.model.choices = pyo.VarList(domain=pyo.Binary)

        self.undelivered: list[Expression] = []
        self.overtime: list[Expression] = []
        self.excess: list[Expression] = []
        self._picks: dict[Pick, Expression] = {}
        self._rides: dict[tuple[str, str], Expression] = {}  # By order and truck.
        self._boxes: dict[tuple[str, Area], list[Expression]] = defaultdict(list)
        self._pay: dict[str, list[Expression]] = defaultdict(list)
        self._trips: dict[str, list[Expression]] = defaultdict(list)

        self.cost = self._add_picking()
        self.transport_cost = self._add_transport()
        self.cost += self.transport_cost
        if strategy is Strategy.LEVELING:
            self._add_bands()
        else:
            self.cost += pyo.quicksum(self._availability())

    def require(self, rule: Expression) -> None:
        if rule is not True:  # Which is what a rule without any variable comes to.
            self.model.rules.add(rule)

    def _new(self, variables: Expression, into: list[Expression]) -> Expression:
        into.append(variables.add())
        return into[-1]

    def _picked(self, window: str, area: Area) -> Expression:
        return self.problem.fixed_boxes[window, area] + pyo.quicksum(self._boxes[window, area])

    def _add_picking(self) -> Expression:
        problem = self.problem
        for order in problem.orders:
            for area in filter(order.to_pick, AREAS):
                choices: list[Expression] = []
                for window in problem.pick_windows(problem.window_by_id[order.window], area):  # 11-13
                    chosen = self._new(self.model.choices, choices)
                    self._picks[Pick(order.id, area, window.id)] = chosen
                    self._boxes[window.id, area].append(order.to_pick(area) * chosen)
                self.require(pyo.quicksum(choices) == 1)  # 8-10
                if pinned := order.pinned.window(area):
                    self.require(self._picks[Pick(order.id, area, pinned)] == 1)
        for window in problem.windows:
            for area in AREAS:
                overtime = self._new(self.model.amounts, self.overtime)
                capacity = window.picking_capacity.of(area)
                self.require(self._picked(window.id, area) <= capacity + overtime)  # 2-4
        return sum(w.picking_cost[area] * self._picked(w.id, area) for w in problem.windows for area in AREAS)

    def _add_transport(self) -> Expression:
        trucks = self.problem.trucks
        due: dict[str, dict[str, list[Order]]] = defaultdict(lambda: defaultdict(list))
        for order in self.problem.orders:
            due[order.window][order.region].append(order)
            self._rides.update({(order.id, truck.id): self.model.choices.add() for truck in trucks})
            left = self._new(self.model.choices, self.undelivered)
            self.require(pyo.quicksum(self._rides[order.id, truck.id] for truck in trucks) + left == 1)  # 14
            if order.pinned.truck:
                self.require(self._rides[order.id, order.pinned.truck] == 1)
        for by_region in due.values():
            for truck in trucks:
                goes = [self._add_trip(truck.id, orders) for orders in by_region.values()]
                self.require(pyo.quicksum(goes) <= 1)  # 15
                self._trips[truck.id].append(pyo.quicksum(goes))
        return pyo.quicksum(term for terms in self._pay.values() for term in terms)

    def _add_trip(self, truck_id: str, orders: list[Order]) -> Expression:
        """Returns whether the truck goes where these orders, all of one window and region, are due."""
        truck, region = self.problem.truck_by_id[truck_id], self.problem.region_by_id[orders[0].region]
        goes = self.model.choices.add()
        rides = [(order, self._rides[order.id, truck_id]) for order in orders]
        aboard = pyo.quicksum(ride for _, ride in rides)
        self.require(aboard <= len(orders) * goes)  # 16
        self.require(aboard >= goes)  # 17
        for area in AREAS:
            load = pyo.quicksum(order.boxes.of(area) * ride for order, ride in rides)
            self.require(load <= truck.room(orders[0].window).of(area) * goes)  # 5-7
        if (stops := self.problem.rules.max_home_stops) is not None:
            self.require(pyo.quicksum(ride for order, ride in rides if order.mode is Mode.HOME) <= stops)
        round_trip = pay_for(truck, region).total
        self._pay[truck_id].append(round_trip * goes)
        for order, ride in rides:
            self._pay[truck_id].append((trip_pay(truck, region, [order]).total - round_trip) * ride)
        return goes

    def _add_bands(self) -> None:
        problem, rules = self.problem, self.problem.rules
        for area in LEVELED_AREAS:
            for group in problem.leveling_groups(area):
                occupancies = (self._picked(w.id, area) / w.picking_capacity.of(area) for w in group)
                self._add_band(occupancies, rules.max_occupancy_spread)  # 18-23
        totals = (t.previous_pay + pyo.quicksum(self._pay[t.id]) for t in problem.trucks_in_service)
        self._add_band(totals, rules.max_pay_spread)  # 24-26

    def _add_band(self, values: Iterable[Expression], spread: float) -> None:
        lowest, highest = self.model.levels.add(), self.model.levels.add()
        for value in values:
            self.require(lowest <= value)
            self.require(value <= highest)
        self.require(highest - lowest <= spread + self._new(self.model.amounts, self.excess))

    def _availability(self) -> Iterator[Expression]:
        staffed = {(w.id, area): self.model.choices.add() for w in self.problem.windows for area in AREAS}
        for pick, chosen in self._picks.items():
            self.require(chosen <= staffed[pick.window, pick.area])  # 28-30
        for fixed in self.problem.fixed_picks:
            self.require(staffed[fixed.window, fixed.area] == 1)
        for (window_id, area), is_staffed in staffed.items():
            window = self.problem.window_by_id[window_id]
            yield window.availability_cost * (1 if area in window.staffed else is_staffed)
        for truck in self.problem.trucks:
            hired = self.model.choices.add()
            for drives in self._trips[truck.id]:
                self.require(drives <= hired)  # 31
            yield truck.availability_cost * (1 if truck.hired else hired)

    def plan(self, lower_bound: float | None) -> Plan:
        """Reads the loaded solution."""
        truck_of = {order: truck for (order, truck), ride in self._rides.items() if ride.value > 0.5}
        loads: dict[tuple[str, str, str], list[str]] = defaultdict(list)
        undelivered = []
        for order in self.problem.orders:
            if order.id in truck_of:
                loads[order.window, truck_of[order.id], order.region].append(order.id)
            else:
                undelivered.append(Undelivered(order.id, "No truck has room for it."))
        return Plan(
            strategy=self.strategy,
            picks=tuple(pick for pick, chosen in self._picks.items() if chosen.value > 0.5),
            trips=tuple(Trip(*trip, tuple(orders)) for trip, orders in loads.items()),
            undelivered=tuple(undelivered),
            lower_bound=lower_bound,
        )
