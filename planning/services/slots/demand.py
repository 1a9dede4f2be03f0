"""What already claims picking and trucks. In SQL, because a checkout asks on every visit, and
building these queries with the ORM took longer than answering them."""

from collections import defaultdict
from datetime import date, time
from functools import cached_property
from typing import Any

from django.db import connection

from orders.models import NEEDS_PLANNING, Order
from planning.services.slot import Slot

Size = tuple[int, ...]  # Dry, fresh and frozen boxes, and home stops.

_SIZE = "SUM(o.dry), SUM(o.fresh), SUM(o.frozen), SUM(CASE WHEN o.mode = 'home' THEN 1 ELSE 0 END)"
_UNPLANNED = f"""
    SELECT o.date, o.start, o.region_id, {_SIZE} FROM orders_order o
    WHERE o.status IN ('new', 'changed') AND o.date BETWEEN %s AND %s
    GROUP BY o.date, o.start, o.region_id ORDER BY o.date, o.start, COUNT(*) DESC
"""
_TRIPS = f"""
    SELECT w.start, t.truck_id, t.region_id, {_SIZE} FROM planning_planwindow w
    JOIN planning_load l ON l.window_id = w.id
    JOIN planning_trip t ON t.id = l.trip_id
    JOIN orders_order o ON o.id = l.order_id
    WHERE w.in_force AND w.date = %s AND o.status IN ('planned', 'loaded')
    GROUP BY w.start, t.truck_id, t.region_id
"""
_LAPSED_PICKS = """
    SELECT w.date, w.start, p.area, SUM(p.boxes) FROM planning_pick p
    JOIN planning_planwindow w ON w.id = p.window_id
    WHERE w.in_force AND p.order_id IN (
        SELECT id FROM orders_order WHERE status IN ('cancelled', 'changed') AND date >= %s
    )
    GROUP BY w.date, w.start, p.area
"""


def _rows(sql: str, *days: date) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, [connection.ops.adapt_datefield_value(day) for day in days])
        return list(cursor.fetchall())


class Demand:
    """On `day`, and on the days before it in which its orders may be picked."""

    def __init__(self, first_day: date, day: date) -> None:
        self.first_day, self.day = first_day, day
        # In time order; within a window, the regions with the most orders first.
        self.unplanned: list[tuple[Slot, int, Size]] = [
            (Slot(row[0], row[1]), row[2], row[3:]) for row in _rows(_UNPLANNED, first_day, day)
        ]

    def trips(self) -> list[tuple[time, int, int, Size]]:
        """Window, truck, region and load, of the day's trips in force."""
        return [(row[0], row[1], row[2], row[3:]) for row in _rows(_TRIPS, self.day)]

    def lapsed_picks(self) -> list[tuple[Slot, str, int]]:
        """Boxes that the plan in force has for orders that were cancelled, or count as unplanned."""
        return [
            (Slot(day, start), area, boxes)
            for day, start, area, boxes in _rows(_LAPSED_PICKS, self.first_day)
        ]

    @cached_property
    def unplanned_orders(self) -> dict[tuple[time, int], list[Size]]:
        """One by one, by window and region. Read only if some region outgrows a truck."""
        orders = Order.objects.filter(date=self.day, status__in=NEEDS_PLANNING)
        sizes = defaultdict(list)
        for start, region, mode, *boxes in orders.values_list(
            "start", "region", "mode", "dry", "fresh", "frozen"
        ):
            sizes[start, region].append((*boxes, int(mode == "home")))
        return sizes
