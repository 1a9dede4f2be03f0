"""What is the same for pickers and drivers."""

from datetime import date

from fleet.models import Role, User
from floor.services.picks import picker_day
from floor.services.screens import changes
from floor.services.trips import driver_day


def acknowledge(user: User, date: date, version: str) -> None:
    if user.role == Role.PICKER:
        entries = picker_day.entries(user, picker_day.my_day(user, date))
    else:
        entries = driver_day.entries(driver_day.my_trips(user, date))
    changes.mark_seen(user, date, entries, version)
