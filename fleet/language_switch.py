"""Choosing one's own language."""

from django.conf import settings
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from fleet.forms import back
from fleet.language import speak_to
from fleet.models import User


def choose_language(user: User, language: str) -> None:
    """An empty language leaves the choice to the browser."""
    user.language = language
    user.save(update_fields=["language"])
    speak_to(user)


@require_POST
def switch_language(request: HttpRequest) -> HttpResponse:
    """A user's choice stays out of the cookie, since the next to log in on a shared phone would get it."""
    language, response = request.POST.get("language", ""), back(request, "/")
    if language not in dict(settings.LANGUAGES):
        raise BadRequest("There is no such language.")
    if request.user.is_authenticated:
        choose_language(request.user, language)
    else:
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            language,
            max_age=settings.LANGUAGE_COOKIE_AGE,
            secure=request.is_secure(),
            httponly=True,
            samesite="Lax",
        )
    return response
