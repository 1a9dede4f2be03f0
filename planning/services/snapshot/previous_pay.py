"""Where each truck starts from in the pay band.

Its trips and adjustments over the look-back, plus the fleet's mean for each day of the look-back and
of the horizon on which it is not in service. Else a new or repaired truck would get all the work.
"""

import math
from collections import defaultdict
from dataclasses import replace
from datetime import date, timedelta
from statistics import fmean

from django.db.models import Exists, OuterRef

from fleet import clock
from fleet.calendar import Calendar
from fleet.models import PayAdjustment
from fleet.truck_schedule import fleet_between, room_in
from planning.models import Journey, Trip
from planning.optimizer import problem as model
from planning.optimizer.tariffs import pay_for, trip_pay
from planning.services.in_force import loads_ahead


def with_previous_pay(
    problem: model.Problem, first_day: date, days: int, look_back: int
) -> tuple[model.Truck, ...]:
    since, last_day = first_day - timedelta(days=look_back), clock.last_of(first_day, days)
    earned = _earned(since, first_day, last_day)
    pay: defaultdict[str, float] = defaultdict(float)
    adjustments = PayAdjustment.objects.filter(date__range=(since, last_day))
    for truck, amount in adjustments.values_list("truck__code", "amount"):
        pay[truck] += float(amount)

    fleet, calendar = list(fleet_between(since, last_day)), Calendar.between(since, last_day)
    in_band = {truck.id for truck in problem.trucks_in_service}
    for day in clock.days_from(since, look_back + days):
        windows = calendar.windows_on(day)
        serving = {truck.code for truck in fleet if any(any(room_in(truck, window)) for window in windows)}
        serving.update(earned[day])
        for code, euros in earned[day].items():
            pay[code] += euros
        if serving and (idle := in_band - serving):
            mean = (sum(earned[day].values()) + _expected_pay(problem, day)) / len(serving)
            for code in idle:
                pay[code] += mean
    return tuple(replace(truck, previous_pay=round(pay[truck.id], 2)) for truck in problem.trucks)


def _earned(since: date, first_day: date, last_day: date) -> defaultdict[date, defaultdict[str, float]]:
    """Trips driven, and approved trips that will be driven before the first day."""
    driven = Journey.objects.filter(date__range=(since, last_day)).values_list("date", "truck__code", "pay")
    coming = Trip.objects.filter(
        Exists(loads_ahead().filter(trip=OuterRef("pk"))),
        window__in_force=True,
        window__date__gte=since,
        window__date__lt=first_day,
    ).values_list("window__date", "truck__code", "pay")
    earned: defaultdict[date, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    for day, truck, pay in (*driven, *coming):
        earned[day][truck] += float(pay)
    return earned


def _expected_pay(problem: model.Problem, day: date) -> float:
    """What the day's orders would pay on average trucks: the plan that would tell is yet to be made."""
    cells: defaultdict[tuple[str, str], list[model.Order]] = defaultdict(list)
    windows = {window.id for window in problem.windows if window.start.date() == day}
    for order in problem.orders if windows else ():
        if order.window in windows:
            cells[order.window, order.region].append(order)
    if not cells:
        return 0.0
    truck, total = _average(problem.trucks_in_service), 0.0
    for (_, code), orders in cells.items():
        region, boxes = problem.region_by_id[code], problem.boxes_of(order.id for order in orders)
        trips = max(
            (math.ceil(n / room) for n, room in zip(boxes, truck.capacity, strict=True) if room), default=1
        )
        total += trip_pay(truck, region, orders).total + max(0, trips - 1) * pay_for(truck, region).total
    return total


def _average(trucks: tuple[model.Truck, ...]) -> model.Truck:
    return model.Truck(
        id="average",
        capacity=model.Boxes(
            *(math.ceil(fmean(t.capacity.of(area) for t in trucks)) for area in model.AREAS)
        ),
        km_cost=fmean(truck.km_cost for truck in trucks),
        box_cost=fmean(truck.box_cost for truck in trucks),
        home_charge=fmean(truck.home_charge for truck in trucks),
        pickup_charge=fmean(truck.pickup_charge for truck in trucks),
        availability_cost=0,
    )
