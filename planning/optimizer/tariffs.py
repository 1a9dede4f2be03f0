"""What a truck is paid (rule 8). A trip's pay is its round trip plus a share for each order."""

from collections.abc import Sequence
from typing import NamedTuple

from planning.optimizer.problem import Mode, Order, Region, Truck


class Pay(NamedTuple):
    travel: float = 0.0
    charges: float = 0.0
    handling: float = 0.0

    @property
    def total(self) -> float:
        return self.travel + self.charges + self.handling


def trip_km(region: Region, homes: int) -> float:
    return region.round_trip_km + homes * region.radius_km * region.wiggle_factor


def pay_for(truck: Truck, region: Region, *, homes: int = 0, pickups: int = 0, boxes: int = 0) -> Pay:
    """The pay for one trip. It is linear in the three counts, which is how the models read the tariffs."""
    return Pay(
        travel=truck.km_cost * trip_km(region, homes),
        charges=homes * truck.home_charge + pickups * truck.pickup_charge,
        handling=boxes * truck.box_cost,
    )


def count_homes(orders: Sequence[Order]) -> int:
    return sum(order.mode is Mode.HOME for order in orders)


def trip_pay(truck: Truck, region: Region, orders: Sequence[Order]) -> Pay:
    homes = count_homes(orders)
    boxes = sum(sum(order.boxes) for order in orders)
    return pay_for(truck, region, homes=homes, pickups=len(orders) - homes, boxes=boxes)
