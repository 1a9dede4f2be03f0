"""The best plan's figures, by trying everything.

It reads only the problem's plain fields, and so shares no logic with the optimizer or the evaluator.
No rule links one area with another or with transport, so the best plan is the best of each of the four.
"""

from collections import defaultdict
from datetime import timedelta
from itertools import product
from typing import NamedTuple

DRY, FRESH, FROZEN = range(3)
AREA_NAMES = ("dry", "fresh", "frozen")
DIGITS = 7  # Equal sums that were added up in another order must still tie.


class Best(NamedTuple):
    undelivered: int
    overtime: int
    dry_excess: float
    frozen_excess: float
    pay_excess: float
    cost: float


class Outcome(NamedTuple):
    """Of one area's picking, or of transport. The smaller ranks better."""

    shortage: int
    excess: float
    cost: float


def best_figures(problem, strategy):
    leveling = strategy == "leveling"
    dry, fresh, frozen = (min(picking_outcomes(problem, area, leveling)) for area in (DRY, FRESH, FROZEN))
    transport = best_transport(problem, leveling)
    return Best(
        undelivered=transport.shortage,
        overtime=dry.shortage + fresh.shortage + frozen.shortage,
        dry_excess=dry.excess,
        frozen_excess=frozen.excess,
        pay_excess=transport.excess,
        cost=dry.cost + fresh.cost + frozen.cost + transport.cost,
    )


def excess_over(limit, values):
    return max(0, max(values) - min(values) - limit) if values else 0


def windows_to_pick_in(problem, order, area):
    [due] = [window for window in problem.windows if window.id == order.window]
    if area == FRESH:
        return [due.id]
    hours = problem.rules.max_advance_hours
    longest = timedelta.max if hours is None else timedelta(hours=hours)
    in_reach = [window for window in problem.windows if timedelta(0) <= due.start - window.start <= longest]
    return [window.id for window in in_reach if window.picking_capacity[area]] or [due.id]


def picking_outcomes(problem, area, leveling):
    name = AREA_NAMES[area]
    orders = [order for order in problem.orders if order.boxes[area] > order.picked[area]]
    for choice in product(*(windows_to_pick_in(problem, order, area) for order in orders)):
        boxes = defaultdict(int)
        for fixed in problem.fixed_picks:
            boxes[fixed.window] += fixed.boxes if fixed.area == name else 0
        for order, window_id in zip(orders, choice, strict=True):
            boxes[window_id] += order.boxes[area] - order.picked[area]

        overtime, cost, occupancies = 0, 0, defaultdict(list)
        for window in problem.windows:
            picked, capacity = boxes[window.id], window.picking_capacity[area]
            overtime += max(0, picked - capacity)
            cost += picked * window.picking_cost[name]
            if picked and not leveling:
                cost += window.availability_cost
            if capacity and leveling and area != FRESH:
                group = window.start.date() if problem.rules.occupancy_scope == "day" else "all"
                occupancies[group].append(picked / capacity)
        excess = sum(excess_over(problem.rules.max_occupancy_spread, group) for group in occupancies.values())
        yield Outcome(overtime, round(excess, DIGITS), cost)


def best_transport(problem, leveling):
    outcomes = list(transport_outcomes(problem, leveling))
    premium = problem.rules.max_leveling_premium
    if leveling and premium is not None:
        _, cheapest = min((outcome.shortage, outcome.cost) for outcome in outcomes)
        outcomes = [outcome for outcome in outcomes if outcome.cost <= cheapest * (1 + premium) + 1e-9]
    return min(outcomes)


def transport_outcomes(problem, leveling):
    in_service = [t for t in problem.trucks if any(any(room_of(t, w.id)) for w in problem.windows)]
    for choice in product([None, *range(len(problem.trucks))], repeat=len(problem.orders)):
        loads = defaultdict(list)
        for order, truck in zip(problem.orders, choice, strict=True):
            if truck is not None:
                loads[truck, order.window].append(order)
        if not all(can_carry(problem.trucks[truck], load) for (truck, _), load in loads.items()):
            continue

        pay = defaultdict(float)
        for (truck, _), load in loads.items():
            pay[problem.trucks[truck].id] += pay_of(problem, problem.trucks[truck], load)
        cost, excess = sum(pay.values()), 0
        if leveling:
            totals = [truck.previous_pay + pay[truck.id] for truck in in_service]
            excess = excess_over(problem.rules.max_pay_spread, totals)
        else:
            cost += sum(truck.availability_cost for truck in problem.trucks if truck.id in pay)
        yield Outcome(choice.count(None), round(excess, DIGITS), cost)


def room_of(truck, window_id):
    return truck.capacity_in.get(window_id, truck.capacity)


def can_carry(truck, load):
    room = room_of(truck, load[0].window)
    fits = all(sum(order.boxes[area] for order in load) <= room[area] for area in (DRY, FRESH, FROZEN))
    return fits and len({order.region for order in load}) == 1


def pay_of(problem, truck, load):
    [region] = [region for region in problem.regions if region.id == load[0].region]
    pay = truck.km_cost * region.round_trip_km
    for order in load:
        pay += truck.box_cost * sum(order.boxes)
        if order.mode == "home":
            pay += truck.home_charge + truck.km_cost * region.radius_km * region.wiggle_factor
        else:
            pay += truck.pickup_charge
    return pay
