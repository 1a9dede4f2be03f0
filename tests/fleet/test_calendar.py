from datetime import date, time, timedelta
from decimal import Decimal

import pytest

from fleet.calendar import Calendar
from fleet.models import Area, Truck, TruckException, TruckShift, WeeklyWindow, WindowException
from fleet.truck_schedule import fleet_between, room_in
from tests import factories
from tests.factories import MONDAY, TUESDAY

pytestmark = pytest.mark.usefixtures("warehouse")

FULL, OFF = (20, 10, 10), (0, 0, 0)


def dry(day=MONDAY):
    return {window.hours: window.picking(Area.DRY)[:2] for window in Calendar().windows_on(day)}


def rooms(day=MONDAY):
    return [room_in(fleet_between(day, day).get(code="T01"), window) for window in Calendar().windows_on(day)]


def test_capacity_and_cost_follow_from_pickers_and_their_wage():
    WeeklyWindow.objects.update(
        dry_capacity=None, dry_cost=None, dry_pickers=4, dry_boxes_per_picker=15, dry_wage=12
    )
    WindowException.objects.create(date=MONDAY, start=time(11), dry_pickers=1, dry_wage=15)
    assert dry() == {"09:00–11:00": (60, Decimal("1.6")), "11:00–13:00": (15, 2)}


def test_an_exception_changes_only_its_date_and_what_it_names():
    WindowException.objects.create(date=MONDAY, dry_cost=5)
    WindowException.objects.create(date=MONDAY, start=time(9), dry_capacity=0)
    WindowException.objects.create(date=MONDAY, start=time(22), end=time(0), dry_capacity=7, dry_cost=9)
    assert dry() == {"09:00–11:00": (0, 5), "11:00–13:00": (30, 5), "22:00–00:00": (7, 9)}
    assert dry(MONDAY + timedelta(days=7)) == {"09:00–11:00": (30, 2), "11:00–13:00": (30, 2)}


def test_one_window_can_open_on_a_holiday():
    WindowException.objects.create(date=MONDAY, start=time(9), dry_capacity=5)
    WindowException.objects.create(date=MONDAY, start=time(11), end=time(13))
    WindowException.objects.create(date=MONDAY, is_closed=True)
    assert list(dry()) == ["11:00–13:00"]


def test_windows_follow_the_wall_clock():
    factories.weekly_window(6, time(22), time(0))
    saturday, sunday = (Calendar().windows_on(date(2030, 3, day)) for day in (30, 31))
    assert sunday[0].starts_at - saturday[0].starts_at == timedelta(hours=23)
    assert sunday[-1].ends_at - sunday[-1].starts_at == timedelta(hours=2)


def test_shifts_limit_a_truck_to_the_windows_inside_them():
    assert rooms() == [FULL, FULL]
    TruckShift.objects.create(
        truck=Truck.objects.first(), weekday=0, start=time(8), end=time(12), frozen_capacity=0
    )
    assert (rooms(), rooms(TUESDAY)) == ([(20, 10, 0), OFF], [OFF, OFF])


def test_the_exception_entered_last_holds():
    days = {"truck": Truck.objects.first(), "first_day": MONDAY, "last_day": TUESDAY}
    TruckException.objects.create(**days, start=time(10, 30))
    assert rooms() == rooms(TUESDAY) == [OFF, OFF]
    TruckException.objects.create(**days, start=time(11), is_on_the_road=True, dry_capacity=5)
    assert rooms() == [OFF, (5, 10, 10)]
