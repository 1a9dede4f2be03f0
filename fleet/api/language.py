"""Answers in the caller's language."""

from typing import Any

from drf_spectacular.contrib.knox_auth_token import KnoxTokenScheme
from knox import auth
from rest_framework import serializers
from rest_framework.request import Request

from fleet.language import say, speak_to


class TokenAuthentication(auth.TokenAuthentication):  # type: ignore[misc]
    """Middleware runs before anybody knows whose token it is."""

    def authenticate(self, request: Request) -> Any:
        if found := super().authenticate(request):
            speak_to(found[0])
        return found


class _TokenScheme(KnoxTokenScheme):  # type: ignore[no-untyped-call]
    target_class = TokenAuthentication  # type: ignore[assignment]
    match_subclasses = True


class PhraseField(serializers.CharField):
    """Stored text, in the caller's language."""

    def to_representation(self, value: str) -> str:
        return str(say(value))
