"""Lines up each trip's stops, and keeps that order once the truck is being loaded by it."""

from collections.abc import Sequence
from datetime import date
from zlib import crc32

from floor.models import Route
from floor.services.screens.side_writes import if_there_is_room
from floor.services.trips.sequence import Home, Position, extend, sequence
from floor.services.trips.trip_lists import TripWindow
from orders.models import Order


def line_up(day: date, trips: Sequence[TripWindow]) -> None:
    """Sorts each trip's stops: the store's orders, then the homes in driving order."""
    rows = Route.objects.filter(date=day, truck__in={trip.truck.pk for trip in trips})
    stored = {(start, truck): homes for start, truck, homes in rows.values_list("start", "truck", "homes")}
    fresh = []
    for trip in trips:
        homes = {home.key: home for home in (_home(stop.order) for stop in trip.homes)}
        keys = stored.get((trip.start, trip.truck.pk), [])
        if new := [home for key, home in homes.items() if key not in keys]:
            kept = [homes[key] for key in keys if key in homes]
            store = _position(trip.region.store_latitude, trip.region.store_longitude)
            route = extend(kept, new, store) if kept and trip.has_begun else sequence(kept + new, store)
            keys = [home.key for home in route]
            fresh.append(Route(date=day, start=trip.start, truck=trip.truck, homes=keys))
        places = {key: place for place, key in enumerate(keys, 1)}
        trip.stops.sort(key=lambda stop: (places.get(_home(stop.order).key, 0), stop.order.reference))
        for number, stop in enumerate(trip.homes, 1):
            stop.number = number
    if fresh:
        with if_there_is_room():
            Route.objects.bulk_create(
                fresh,
                update_conflicts=True,
                unique_fields=["date", "start", "truck"],
                update_fields=["homes"],
            )


def _position(latitude: float | None, longitude: float | None) -> Position | None:
    return None if latitude is None or longitude is None else (latitude, longitude)


def _home(order: Order) -> Home:
    place = (_position(order.latitude, order.longitude), order.postcode, order.address)
    # A corrected address makes it a new stop. Too few bits to give the address away.
    return Home(f"{order.pk}-{crc32(repr(place).encode()) % 65536}", *place)
