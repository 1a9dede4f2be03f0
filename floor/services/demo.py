"""The demo week with its pickers' roster."""

from datetime import timedelta

from django.db import transaction

from fleet import clock
from fleet.accounts import Login
from fleet.models import Area, Role, User, WeeklyWindow
from floor.models import Absence, Duty
from planning.services import demo

_COLLEAGUES = {
    Area.DRY: [("Sabela", "Rey"), ("Anxo", "Pazos"), ("Marta", "Soliño")],
    Area.FRESH: [("Roi", "Carballo"), ("Nerea", "Gil"), ("Paula", "Varela")],
    Area.FROZEN: [("Iago", "Seoane"), ("Antía", "Louzao"), ("Manuel", "Currás")],
}
_AFTERNOON = 15  # O'clock.


@transaction.atomic
def load_demo() -> list[Login]:
    """The picker with the login is on duty in every window, beside one colleague of the shift."""
    logins = demo.load_demo()
    windows = list(WeeklyWindow.objects.all())
    for login in [login for login in logins if login.user.role == Role.PICKER]:
        area = Area(login.user.area)
        mornings, afternoons, weekends = (
            _colleague(area, number, *name) for number, name in enumerate(_COLLEAGUES[area], 2)
        )
        Duty.objects.bulk_create(
            Duty(picker=picker, weekday=window.weekday, start=window.start, area=area)
            for window in windows
            for picker in (
                login.user,
                weekends
                if window.weekday > 4
                else mornings
                if window.start.hour < _AFTERNOON
                else afternoons,
            )
        )
        if area == Area.DRY:
            away = clock.tomorrow() + timedelta(days=2)
            Absence.objects.create(picker=mornings, first_day=away, last_day=away + timedelta(days=1))
    return logins


def _colleague(area: Area, number: int, first_name: str, last_name: str) -> User:
    """Without a password, until an admin sets one."""
    details = {"role": Role.PICKER, "area": area, "first_name": first_name, "last_name": last_name}
    username = f"picker-{area}-{number}"
    return User.objects.filter(username=username).first() or User.objects.create_user(username, **details)
