"""A trip keeps the tariff that it was planned with, and is paid by it for what it really carries."""

from collections.abc import Sequence
from datetime import datetime

from orders.models import Mode, Order
from planning.models import Journey, PlanWindow, Trip, money
from planning.optimizer import problem as model
from planning.optimizer.tariffs import pay_for, trip_km

_TRUCK_RATES = ("km_cost", "box_cost", "home_charge", "pickup_charge")
_REGION_RATES = ("round_trip_km", "radius_km", "wiggle_factor")


def tariff_of(truck: model.Truck, region: model.Region) -> dict[str, float]:
    rates = {name: getattr(truck, name) for name in _TRUCK_RATES}
    return rates | {name: getattr(region, name) for name in _REGION_RATES}


def priced_journey(trip: Trip, window: PlanWindow, orders: Sequence[Order], left_at: datetime) -> Journey:
    rates = {name: trip.tariff[name] for name in _TRUCK_RATES}
    truck = model.Truck("", model.NO_BOXES, availability_cost=0, **rates)
    region = model.Region("", **{name: trip.tariff[name] for name in _REGION_RATES})
    homes = sum(order.mode == Mode.HOME for order in orders)
    boxes = sum(sum(order.boxes.values()) for order in orders)
    travel, charges, handling = map(
        money, pay_for(truck, region, homes=homes, pickups=len(orders) - homes, boxes=boxes)
    )
    return Journey(
        date=window.date,
        start=window.start,
        end=window.end,
        truck_id=trip.truck_id,
        region_id=trip.region_id,
        left_at=left_at,
        home_orders=homes,
        store_orders=len(orders) - homes,
        boxes=boxes,
        km=trip_km(region, homes),
        travel=travel,
        charges=charges,
        handling=handling,
        pay=travel + charges + handling,
    )
