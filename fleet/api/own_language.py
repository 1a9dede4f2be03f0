from typing import Any

from django.conf import settings
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from fleet.api.access import caller
from fleet.api.schema import asking
from fleet.language_switch import choose_language
from fleet.models import Role


class LanguageSerializer(serializers.Serializer[Any]):
    language = serializers.ChoiceField(
        settings.LANGUAGES, allow_blank=True, help_text="Empty: the Accept-Language header decides."
    )


class OwnLanguage(GenericAPIView[Any]):
    """The language of the caller's pages, e-mails and API messages."""

    roles = tuple(Role)
    serializer_class = LanguageSerializer

    @extend_schema(summary="Read your language")
    def get(self, request: Request) -> Response:
        return Response(LanguageSerializer(caller(request)).data)

    @extend_schema(summary="Choose your language", examples=[asking("Spanish", {"language": "es"})])
    def put(self, request: Request) -> Response:
        choice = LanguageSerializer(data=request.data)
        choice.is_valid(raise_exception=True)
        choose_language(caller(request), choice.validated_data["language"])
        return self.get(request)
