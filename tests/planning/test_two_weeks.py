"""Fourteen days in a warehouse, across the end of summer time. The test keeps its own books."""

import random
from collections import Counter, defaultdict
from datetime import date, time, timedelta
from decimal import Decimal
from itertools import count

import pytest
from django.utils import timezone

from fleet import clock
from fleet.calendar import Calendar
from fleet.models import Area, Region, Truck
from fleet.truck_schedule import fleet_between, room_in
from orders.models import IN_THE_WAREHOUSE, Order
from orders.services import add_order, cancel_order, change_order
from planning.models import Journey, Picked, PlanWindow, Run, Stop
from planning.services import attention
from planning.services.fitting import request_fit
from planning.services.housekeeping import do_a_round
from planning.services.in_force import loads_ahead, open_picks
from planning.services.incidents import truck_broke_down
from planning.services.pay import statements
from planning.services.reports import report_pick, report_stop
from tests import factories
from tests.planning.steps import approve, at, finish, set_rules, supervisor

FIRST_DAY = date(2030, 10, 21)  # The clocks go back on the 27th.
DAYS = clock.days_from(FIRST_DAY, 14)
HOURS = (9, 11, 15)


class Warehouse:
    def __init__(self, seed, time_machine):
        self.random, self.time_machine, self.numbers = random.Random(seed), time_machine, count()
        self.history, self.driven = set(), {}
        for code, km in [("R01", 20), ("R02", 34), ("R03", 50)]:
            factories.region(code, round_trip_km=km)
        for code, km_cost in [("T01", "1"), ("T02", "1.1"), ("T03", "0.9"), ("T04", "1.2")]:
            factories.truck(
                code, km_cost=Decimal(km_cost), home_charge=2, box_cost=Decimal("0.5"), dry_capacity=12
            )
        for weekday in range(7):
            for hour, cost in zip(HOURS, (3, 2, 1), strict=True):
                factories.weekly_window(weekday, time(hour), time(hour + 2), dry_cost=cost, dry_capacity=20)
        set_rules(days=3, max_pay_spread=80, min_saving=2)

    def book(self, day, hour):
        boxes = {
            "dry": self.random.randint(1, 5),
            "fresh": self.random.randint(0, 2),
            "frozen": self.random.randint(0, 2),
        }
        region, mode = (
            self.random.choice(Region.objects.all()),
            self.random.choice(["home", "home", "collect"]),
        )
        fields = {
            "reference": f"O{next(self.numbers)}",
            "date": day,
            "start": time(hour),
            "region": region,
            "mode": mode,
        }
        add_order(fields | boxes, override_cut_off=True)

    def planned(self, **filters):
        return list(Order.objects.filter(status="planned", **filters).order_by("id"))

    def carry_out(self, run):
        approve(finish(run, seconds=0.7), accept_shortages=True)
        self.check(just_planned=run)

    def wait_until(self, moment):
        """Notes the trips that drivers had on their lists when their time to leave came."""
        for load in loads_ahead().filter(window__departs_at__lte=moment):
            self.driven.setdefault(
                (load.window.date, load.window.start, load.trip.truck, load.trip.region), []
            ).append(load.order)
        self.time_machine.move_to(moment, tick=False)
        do_a_round()
        self.check()

    def check(self, just_planned=None):
        self.each_order_is_planned_once_or_flagged(just_planned)
        self.finished_work_stays()
        self.no_box_is_picked_twice()
        self.statements_equal_the_trips_driven()
        if just_planned:
            self.capacity_holds_or_is_reported()

    def each_order_is_planned_once_or_flagged(self, run):
        lists = attention.lists()
        flagged = {order for name in ("to_fit", "on_hold", "to_rebook") for order in lists[name]}
        trips = Counter(loads_ahead().values_list("order", flat=True))
        horizon = PlanWindow.objects.filter(in_force=True).values_list("date", flat=True)
        for order in Order.objects.filter(status__in=IN_THE_WAREHOUSE, date__in=horizon):
            assert trips[order.pk] == 1 if order not in flagged else trips[order.pk] <= 1, order
        assert not (run and lists["to_fit"].exists())

    def finished_work_stays(self):
        now = {
            ("picked", *row)
            for row in Picked.objects.values_list("pk", "order", "area", "boxes", "date", "start")
        }
        now |= {("on truck", *row) for row in Stop.objects.values_list("order", "truck", "date", "start")}
        now |= {("driven", *row) for row in Journey.objects.values_list("pk", "truck", "pay")}
        assert self.history <= now
        self.history = now
        on_a_truck = dict(Stop.objects.filter(state="loaded").values_list("order", "truck"))
        for order, truck in loads_ahead().filter(order__in=on_a_truck).values_list("order", "trip__truck"):
            assert truck == on_a_truck[order]
        assert not loads_ahead().filter(order__stops__state="delivered").exists()

    def no_box_is_picked_twice(self):
        boxes = Counter()
        for record in Picked.objects.usable():
            boxes[record.order_id, record.area] += record.boxes
        for pick in open_picks(Order.objects.all()):
            boxes[pick.order_id, pick.area] += pick.boxes
        for order in Order.objects.filter(status__in=["planned", "loaded", "on_the_way", "delivered"]):
            assert {area: boxes[order.pk, area] for area in Area} == order.boxes, order

    def statements_equal_the_trips_driven(self):
        expected = defaultdict(list)
        for (day, start, truck, region), orders in sorted(self.driven.items(), key=lambda trip: trip[0][:2]):
            homes, boxes = (
                sum(o.mode == "home" for o in orders),
                sum(o.dry + o.fresh + o.frozen for o in orders),
            )
            pay = truck.km_cost * (region.round_trip_km + 2 * homes) + 2 * homes + Decimal("0.5") * boxes
            expected[truck.code].append((day, start, pay))
        for statement in statements(DAYS[0], DAYS[-1]):
            assert [(t.date, t.start, t.pay) for t in statement.trips] == expected[statement.truck.code]

    def capacity_holds_or_is_reported(self):
        calendar, work, loads = Calendar(), Counter(), defaultdict(Counter)
        for record in Picked.objects.all():
            work[record.date, record.start, record.area] += record.boxes
        for pick in open_picks(Order.objects.all()):
            work[(*pick.slot, pick.area)] += pick.boxes
        for window in PlanWindow.objects.filter(in_force=True, ends_at__gt=timezone.now()):
            for area in Area:
                assert work[window.date, window.start, area] == window.picked[area]
                assert (
                    window.capacity[area]
                    <= calendar.window_at(window.date, window.start).picking(area).capacity
                )
                assert window.picked[area] <= window.capacity[area] or window.plan.overtime_boxes
        for load in loads_ahead():
            loads[load.window.date, load.window.start, load.trip.truck_id].update(load.order.boxes)
        for (day, start, truck), boxes in loads.items():
            room = room_in(fleet_between(day, day).get(pk=truck), calendar.window_at(day, start))
            assert all(boxes[area] <= limit for area, limit in zip(Area, room, strict=True))


@pytest.mark.once
def test_two_weeks(db, time_machine):
    time_machine.move_to(at(FIRST_DAY, 0), tick=False)
    warehouse = Warehouse(1, time_machine)
    choose, boss = warehouse.random.choice, supervisor()
    do_a_round()
    for number, day in enumerate(DAYS):
        tomorrow = day + timedelta(days=1)
        for ahead, orders in enumerate((4, 4, 3)):
            for _ in range(orders):
                warehouse.book(day + timedelta(days=ahead), choose(HOURS))
        warehouse.book(day, 9)
        warehouse.book(day, 11)
        warehouse.wait_until(at(day, 6))
        warehouse.carry_out(Run.objects.get(kind="daily", status="queued"))

        warehouse.wait_until(at(day, 9, 20))
        for pick in open_picks(Order.objects.filter(status="planned"))[:3]:
            report_pick(pick.reference, pick.area, picked=True, by=boss)
        report_stop(choose(warehouse.planned(date=day, start=time(9))).reference, "loaded", by=boss)
        warehouse.book(day, 9)
        warehouse.book(day, 15)
        cancel_order(choose(warehouse.planned(date=tomorrow)))
        warehouse.check()
        warehouse.carry_out(request_fit(by=boss))

        warehouse.wait_until(at(day, 10))
        out = list(Order.objects.filter(date=day, status="on_the_way").order_by("id"))
        for index, order in enumerate(out):
            report_stop(order.reference, "failed" if number % 5 == 2 and index == 0 else "delivered", by=boss)
        for failed in attention.orders_to_rebook():
            change_order(failed, {"date": tomorrow, "start": time(11)})
        if number == 5:
            broken = loads_ahead().filter(window__date=day).first().trip.truck
            warehouse.carry_out(truck_broke_down(broken, by=boss, last_day=day + timedelta(days=2)))

        warehouse.wait_until(at(day, 18))
        grown = choose(warehouse.planned(date=tomorrow))
        change_order(grown, {"dry": grown.dry + 1})
        warehouse.check()
        warehouse.carry_out(request_fit(by=boss))

    assert Stop.objects.filter(state="failed").count() == 3
    assert all(stop.order.stops.count() > 1 for stop in Stop.objects.filter(state="failed"))
    assert not Journey.objects.filter(truck=broken, date__in=DAYS[6:8]).exists()
    assert {timezone.localtime(trip.left_at).minute for trip in Journey.objects.all()} == {45}
    assert {timezone.localtime(trip.left_at).hour for trip in Journey.objects.all()} == set(HOURS)
    assert all(truck.journeys.count() > 10 for truck in Truck.objects.all())
