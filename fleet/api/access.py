from typing import TYPE_CHECKING, cast

from django.utils.translation import gettext_lazy as _
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from fleet.models import User

if TYPE_CHECKING:
    from rest_framework.views import APIView


class HasRole(BasePermission):
    """A view lists its `roles`. One that forgets to is open to nobody."""

    message = _("Your role may not do this.")

    def has_permission(self, request: Request, view: "APIView") -> bool:
        return request.user.is_authenticated and request.user.role in getattr(view, "roles", ())


def caller(request: Request) -> User:
    return cast(User, request.user)
