"""A driver's own trips and pay."""

from dataclasses import replace
from datetime import date, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.models import Truck, User
from floor.models import LoadedBox, Seen
from floor.services.screens.changes import Entry
from floor.services.trips.routes import line_up
from floor.services.trips.trip_lists import TripWindow, trip_windows
from planning.models import Journey, PlanWindow
from planning.services.driver_terms import Terms
from planning.services.in_force import windows_ahead
from planning.services.past import catch_up
from planning.services.pay import Statement, check_period, statements

_OVERRUN = timedelta(hours=3)  # For which a trip that is not back stays the current one after its window.


def my_trips(driver: User, day: date) -> list[TripWindow]:
    terms, now = Terms(driver), timezone.now()
    trips = [
        trip
        for trip in trip_windows(day, terms.truck_ids)
        if terms.cover(trip.truck.pk, trip.departs_at if trip.has_left and trip.departs_at else now)
    ]
    line_up(day, trips)
    return trips


def next_driving_day(driver: User) -> date:
    catch_up()
    now = timezone.now()
    out = Journey.objects.filter(
        truck__driver=driver, back_at=None, date__gte=(now - _OVERRUN).date() - timedelta(1)
    )
    for day, end in out.values_list("date", "end"):
        if now < clock.end_moment(day, end) + _OVERRUN:
            return day
    today = timezone.localdate(now)
    had_work = Seen.objects.filter(user=driver, date=today).exclude(entries={}).exists()
    on_board = LoadedBox.objects.filter(date=today, truck__driver=driver)
    if windows_ahead().filter(date=today).exists() and (had_work or on_board.exists()):
        return today  # Even if it was all taken away: they have to be told, and may have to unload.
    coming = PlanWindow.objects.filter(in_force=True, has_departed=False, trips__truck__driver=driver)
    return coming.values_list("date", flat=True).first() or timezone.localdate()


def current_trip(trips: list[TripWindow]) -> TripWindow | None:
    """The first that is not over. One that runs late yields once a later one has left."""
    now = timezone.now()
    for place, trip in enumerate(trips):
        is_overtaken = any(later.has_begun for later in trips[place + 1 :])
        is_late = trip.stops_left and not is_overtaken and now < trip.ends_at + _OVERRUN
        if trip.back_at is None and (
            is_late or (not trip.has_ended and (trip.stops_left or not is_overtaken))
        ):
            return trip
    return None


def entries(trips: list[TripWindow]) -> dict[str, Entry]:
    """What the trips ask of the driver."""
    found = {}
    for trip in trips:
        for stop in trip.due:
            order = stop.order
            facts = (
                order.mode,
                order.dry,
                order.fresh,
                order.frozen,
                order.address,
                order.phone,
                order.notes,
            )
            text = _("%(hours)s, %(region)s. Boxes: %(boxes)s.") % {
                "hours": trip.hours,
                "region": trip.region,
                "boxes": sum(order.boxes.values()),
            }
            found[f"{trip.start:%H%M} {order.pk}"] = Entry(order.pk, repr(facts), text)
    return found


def my_pay(driver: User, first_day: date, last_day: date) -> list[Statement]:
    """For each truck, only what it earned while they drove it."""
    check_period(first_day, last_day)
    terms, now = Terms(driver), timezone.now()
    found = []
    for truck in Truck.objects.filter(pk__in=terms.truck_ids):
        [whole] = statements(first_day, last_day, truck)
        own = replace(
            whole,
            trips=[trip for trip in whole.trips if terms.cover(truck.pk, trip.left_at)],
            adjustments=[
                each
                for each in whole.adjustments
                if terms.cover(truck.pk, min(now, clock.end_moment(each.date, clock.MIDNIGHT)))
            ],
        )
        if own.trips or own.adjustments or truck.driver_id == driver.pk:
            found.append(own)
    return found
