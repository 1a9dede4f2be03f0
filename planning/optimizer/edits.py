"""A supervisor's moves on a plan. They check nothing: `evaluate` judges the result."""

from dataclasses import replace

from planning.optimizer.plan import Pick, Plan, Trip
from planning.optimizer.problem import Order


def move_order(plan: Plan, order: Order, truck: str) -> Plan:
    others = (
        replace(trip, orders=tuple(each for each in trip.orders if each != order.id)) for trip in plan.trips
    )
    trips = _joined(
        [trip for trip in others if trip.orders], Trip(order.window, truck, order.region, (order.id,))
    )
    return replace(
        plan, trips=trips, undelivered=tuple(item for item in plan.undelivered if item.order != order.id)
    )


def move_trip(plan: Plan, trip: Trip, truck: str) -> Plan:
    """A truck that already goes to the same region takes both loads; one that goes elsewhere trades."""
    others = [
        replace(other, truck=trip.truck)
        if (other.window, other.truck) == (trip.window, truck) and other.region != trip.region
        else other
        for other in plan.trips
        if other != trip
    ]
    return replace(plan, trips=_joined(others, replace(trip, truck=truck)))


def move_pick(plan: Plan, moved: Pick) -> Plan:
    others = (pick for pick in plan.picks if (pick.order, pick.area) != (moved.order, moved.area))
    return replace(plan, picks=(*others, moved))


def _joined(trips: list[Trip], new: Trip) -> tuple[Trip, ...]:
    for index, trip in enumerate(trips):
        if (trip.window, trip.truck, trip.region) == (new.window, new.truck, new.region):
            return (*trips[:index], replace(trip, orders=trip.orders + new.orders), *trips[index + 1 :])
    return (*trips, new)
