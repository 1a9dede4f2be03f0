"""Named API tokens. One is known by its key: its first few characters, which alone are stored."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from knox.models import AuthToken

from fleet import audit
from fleet.errors import NotFound, Refused
from fleet.models import Role, TokenName, User

MOST_PER_USER = 20  # Each call reads all of its user's.


def visible_to(user: User) -> Any:
    tokens = AuthToken.objects.select_related("user", "label").order_by("user__username", "created")
    return tokens if user.role == Role.ADMIN else tokens.filter(user=user)


@transaction.atomic
def make(owner: User, name: str) -> str:
    held = AuthToken.objects.filter(user=owner)
    if held.filter(label__name=name).exists():  # Also what reloading the page that showed it comes to.
        raise Refused.field("name", _("There is already a token of this name. Revoke it, or choose another."))
    if held.count() >= MOST_PER_USER:
        raise Refused(_("A user can have %(limit)d tokens. Revoke one first.") % {"limit": MOST_PER_USER})
    token, secret = AuthToken.objects.create(owner)
    TokenName.objects.create(token=token, name=name)
    audit.record(owner, "token_made", {"token": (None, name)})
    return str(secret)


@transaction.atomic
def revoke(key: str, *, by: User) -> None:
    if not (key.isalnum() and (token := visible_to(by).filter(token_key=key).first())):
        raise NotFound(_("There is no such token. It may have been revoked already."))
    audit.record(token.user, "token_revoked", {"token": (None, getattr(token, "label", key))}, by=by)
    token.delete()
