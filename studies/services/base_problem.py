"""The problem that a study starts from: whole days, planned from scratch."""

from dataclasses import replace
from datetime import date, datetime, timezone

from django.db.models import Q, Sum
from django.utils.timezone import get_default_timezone

from fleet import clock
from fleet.calendar import Calendar, DatedWindow, closed_window
from fleet.models import Area, PlanningRules, Region
from fleet.truck_schedule import fleet_between, room_in
from orders.models import Order
from planning.models import Journey
from planning.optimizer import problem as model
from planning.services.slot import Slot
from planning.services.snapshot.previous_pay import with_previous_pay
from planning.services.snapshot.resources import to_region, to_rules, to_truck


def problem_of_days(first_day: date, days: int) -> model.Problem:
    """Every order of those days, also if it has been delivered, with the set-up as it is now.

    A run's snapshot would not do: it has only what is left, and the days ahead are often still half empty.
    """
    rules, span = PlanningRules.current(), (first_day, clock.last_of(first_day, days))
    calendar = Calendar.between(*span)
    windows = {Slot.of(w): w for day in clock.days_from(first_day, days) for w in calendar.windows_on(day)}
    rows = Order.objects.live().filter(date__range=span).order_by("id")
    orders = []
    for reference, day, start, end, region, mode, *boxes in rows.values_list(
        "reference", "date", "start", "end", "region__code", "mode", "dry", "fresh", "frozen"
    ):
        if (slot := Slot(day, start)) not in windows:
            windows[slot] = closed_window(day, start, end)
        orders.append(model.Order(reference, slot.id, region, model.Mode(mode), model.Boxes(*boxes)))
    regions = Region.objects.filter(Q(is_active=True) | Q(code__in={order.region for order in orders}))
    problem = model.Problem(
        name=f"{span[0]} to {span[1]}",
        rules=to_rules(rules),
        windows=tuple(_window(windows[slot]) for slot in sorted(windows)),
        regions=tuple(map(to_region, regions)),
        trucks=tuple(
            to_truck(truck, days=days, room={s: model.Boxes(*room_in(truck, w)) for s, w in windows.items()})
            for truck in fleet_between(*span)
        ),
        orders=tuple(orders),
    )
    # The trips that were driven in these days are planned anew, so they are no previous pay.
    driven = dict(
        Journey.objects.filter(date__range=span).values_list("truck__code").annotate(Sum("pay")).order_by()
    )
    trucks = with_previous_pay(problem, first_day, days, rules.pay_look_back_days)
    return replace(
        problem,
        trucks=tuple(
            replace(t, previous_pay=round(t.previous_pay - float(driven.get(t.id, 0)), 2)) for t in trucks
        ),
    )


def _window(window: DatedWindow) -> model.Window:
    start = datetime.combine(window.date, window.start, get_default_timezone())
    picking = {model.Area(area): window.picking(area) for area in Area}
    return model.Window(
        id=Slot.of(window).id,
        start=start.replace(tzinfo=timezone(start.utcoffset())),  # type: ignore[arg-type]
        picking_capacity=model.Boxes(*(terms.capacity for terms in picking.values())),
        picking_cost={area: float(terms.cost_per_box) for area, terms in picking.items()},
        availability_cost=float(window.availability_cost),
    )
