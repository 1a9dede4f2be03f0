"""Making users."""

import secrets
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from knox.models import AuthToken

from fleet.errors import Refused
from fleet.logins.lockout import unlock
from fleet.models import Role, Truck, User

# Without look-alikes: these get typed on phones.
_PASSWORD_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"


class Login(NamedTuple):
    user: User
    password: str


def new_password() -> str:
    return "-".join("".join(secrets.choice(_PASSWORD_LETTERS) for _ in range(4)) for _ in range(4))


@transaction.atomic
def add_user(username: str, role: Role, *, area: str = "", truck_code: str = "") -> Login:
    truck = _truck_for(role, truck_code) if truck_code else None
    user, password = User(username=username, role=role, area=area), new_password()
    user.set_password(password)
    try:
        user.full_clean()
    except ValidationError as error:
        raise Refused(_("%(name)s cannot be added.") % {"name": username}, error.message_dict) from error
    user.save()
    if truck:
        truck.driver = user
        truck.save()
    return Login(user, password)


def _truck_for(role: Role, code: str) -> Truck:
    if role != Role.DRIVER:
        raise Refused.field("truck", _("Only a driver has a truck."))
    if truck := Truck.objects.filter(code__iexact=code).first():
        return truck
    raise Refused.field("truck", _("There is no truck %(code)s.") % {"code": code})


def reset_password(user: User) -> Login:
    """Django ends the user's sessions with the old password."""
    user.set_password(password := new_password())
    user.save()
    unlock(user)
    return Login(user, password)


def issue_token(user: User) -> str:
    """Only its hash is stored, so it can be shown just once."""
    token: str = AuthToken.objects.create(user)[1]
    return token


def login_table(logins: list[Login]) -> str:
    rows = [f"  {user.username:<15} {password}" for user, password in logins]
    return "\n".join(["These logins are shown only once:", *rows])
