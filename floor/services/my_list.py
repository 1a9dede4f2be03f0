"""What is the same for pickers and drivers."""

from datetime import date

from fleet.models import Role, User
from floor.services import changes, driver_day, picker_day


def acknowledge(user: User, date: date, version: str) -> None:
    if user.role == Role.PICKER:
        entries = picker_day.entries(user, picker_day.my_day(user, date))
    else:
        entries = driver_day.entries(driver_day.my_trips(user, date))
    changes.mark_seen(user, date, entries, version)
