from django.http import HttpRequest, HttpResponseBase
from django.utils import translation

from fleet.audit import Respond


def speak_the_users_language(respond: Respond) -> Respond:
    """Over the browser's, which Django's own middleware has chosen."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.user.is_authenticated and request.user.language:
            translation.activate(request.user.language)
        return respond(request)

    return middleware
