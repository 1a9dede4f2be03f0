"""Which language is spoken, and stored phrases in it."""

from contextlib import AbstractContextManager
from datetime import datetime
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.core.signals import request_finished
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase
from django.utils import timezone, translation

from fleet import clock, local_forms
from phrases import Phrase, Voice, unpack

if TYPE_CHECKING:
    from fleet.audit import Respond
    from fleet.models import User


class _ActiveLanguage(Voice):
    text = staticmethod(translation.gettext)
    plural = staticmethod(translation.ngettext)
    number = staticmethod(local_forms.number)
    euros = staticmethod(local_forms.euros)
    percent = staticmethod(local_forms.percent)
    day = staticmethod(clock.day_label)

    def moment(self, moment: datetime) -> str:
        """One without an offset is on the warehouse's wall clock already."""
        return super().moment(timezone.localtime(moment) if timezone.is_aware(moment) else moment)


def say(text: str) -> str:
    """A phrase, packed or not, in the active language. It can still be packed. Other text stays as it is."""
    found = unpack(text) if isinstance(text, str) else text
    return _ActiveLanguage().say(found.recipe) if isinstance(found, Phrase) else found


def language_of(user: "User") -> AbstractContextManager[None]:
    """For what somebody reads without having asked for it, such as an e-mail."""
    return translation.override(user.language or settings.LANGUAGE_CODE)


def speak_to(user: "User") -> None:
    """For the rest of the request. A user who has not chosen keeps the browser's language."""
    if user.language:
        translation.activate(user.language)


def speak_the_users_language(respond: "Respond") -> "Respond":
    """Over the browser's, which Django's own middleware has chosen."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.user.is_authenticated:
            speak_to(request.user)
        return respond(request)

    return middleware


@receiver(request_finished)
def _forget_the_language(**signal: Any) -> None:
    """Django would leave it to whatever the thread does next."""
    translation.deactivate()
