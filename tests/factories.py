"""Rows with round figures, so that tests can be checked on paper."""

from datetime import date, time
from itertools import count

from fleet.models import Region, Truck, User, WeeklyWindow
from orders.models import Order

MONDAY = date(2090, 3, 13)
TUESDAY = date(2090, 3, 14)
WEDNESDAY = date(2090, 3, 15)

_PICKING = {f"{area}_capacity": 30 for area in ("dry", "fresh", "frozen")}
_PICKING |= {"dry_cost": 2, "fresh_cost": 4, "frozen_cost": 3}
_numbers = count(1)


def user(role, **fields):
    defaults = {"username": f"{role}{next(_numbers)}", "area": "dry" if role == "picker" else ""}
    return User.objects.create(role=role, **defaults | fields)


def driver_of(code):
    found = Truck.objects.get(code=code)
    found.driver = user("driver")
    found.save()
    return found.driver


def region(code, **fields):
    defaults = {"round_trip_km": 20, "radius_km": 2, "wiggle_factor": 1}
    return Region.objects.create(code=code, **defaults | fields)


def truck(code, **fields):
    defaults = {"dry_capacity": 20, "fresh_capacity": 10, "frozen_capacity": 10, "km_cost": 1}
    defaults["joined"] = date(2020, 1, 1)
    return Truck.objects.create(code=code, **defaults | fields)


def weekly_window(weekday, start, end, **fields):
    return WeeklyWindow.objects.create(weekday=weekday, start=start, end=end, **_PICKING | fields)


def order(reference, day=MONDAY, hour=9, region="R01", **fields):
    defaults = {"mode": "home", "dry": 2, "fresh": 1}
    return Order.objects.create(
        reference=reference,
        date=day,
        start=time(hour),
        end=time(hour + 2),
        region=Region.objects.get(code=region),
        **defaults | fields,
    )


def warehouse():
    """Regions R01 and R02, trucks T01 and T02, and two windows a day: 09:00-11:00 and 11:00-13:00."""
    region("R01")
    region("R02", round_trip_km=40)
    truck("T01")
    truck("T02", km_cost=2)
    WeeklyWindow.objects.bulk_create(
        WeeklyWindow(weekday=weekday, start=time(hour), end=time(hour + 2), **_PICKING)
        for weekday in range(7)
        for hour in (9, 11)
    )
