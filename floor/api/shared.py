"""What the floor's routes have in common."""

from datetime import date
from typing import Any

from django.utils import timezone
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.serializers import CharField, DateTimeField, TimeField

from fleet.api.fields import DayField, valid
from floor.services.screens.changes import ChangeKind


class DaySerializer(serializers.Serializer[Any]):
    date = DayField(required=False, help_text="Default: today.")


def day_asked(request: Request) -> date:
    day: date = valid(DaySerializer, request.query_params).get("date") or timezone.localdate()
    return day


def username(source: str, help_text: str) -> CharField:
    return CharField(source=f"{source}.username", allow_null=True, help_text=help_text)


class FloorWindowSerializer(serializers.Serializer[Any]):
    start = TimeField()
    end = TimeField()
    departure = DateTimeField(source="departs_at", allow_null=True)


class ListChangeSerializer(serializers.Serializer[Any]):
    change = serializers.ChoiceField(ChangeKind.choices, source="kind")
    order = CharField()
    text = CharField(allow_blank=True)


class ListChangesSerializer(serializers.Serializer[Any]):
    version = CharField(help_text="Send it to me/seen/ to clear these changes.")
    items = ListChangeSerializer(many=True)
