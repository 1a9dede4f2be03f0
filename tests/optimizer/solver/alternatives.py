"""Every plan that differs from a given one in transport alone, or in one area's picking alone."""

from collections import defaultdict
from dataclasses import replace
from itertools import product

from planning.optimizer.evaluate import BrokenPlan, evaluate
from planning.optimizer.plan import Pick, Trip, Undelivered
from planning.optimizer.problem import AREAS


def other_loadings(week, plan):
    for trucks in product([None, *week.truck_by_id], repeat=len(week.orders)):
        loads, left = defaultdict(list), []
        for order, truck in zip(week.orders, trucks, strict=True):
            (loads[order.window, truck, order.region] if truck else left).append(order.id)
        trips = tuple(Trip(*where, tuple(load)) for where, load in loads.items())
        yield replace(plan, trips=trips, undelivered=tuple(Undelivered(name, "Left.") for name in left))


def other_pickings(week, plan):
    for area in AREAS:
        orders = [order for order in week.orders if order.to_pick(area)]
        kept = [pick for pick in plan.picks if pick.area is not area]
        for windows in product(*(week.pick_windows(week.window_by_id[o.window], area) for o in orders)):
            picks = [Pick(order.id, area, window.id) for order, window in zip(orders, windows, strict=True)]
            yield replace(plan, picks=(*kept, *picks))


def valid_figures(week, plans):
    for plan in plans:
        try:
            yield evaluate(week, plan)
        except BrokenPlan:
            continue


def shortages_and_bands(figures):
    bands = (round(excess, 5) for excess in figures.band_excess)
    return figures.broken_promises, figures.undelivered, figures.overtime_boxes, *bands
