"""Pickers' and drivers' own work, and their reports."""

from datetime import date
from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import (
    BooleanField,
    CharField,
    DateField,
    DateTimeField,
    IntegerField,
    TimeField,
)
from rest_framework.views import APIView

from fleet.api.access import caller
from fleet.api.fields import DayField, valid
from fleet.models import SUPERVISORS, Area, Role
from orders.api.serializers import BoxesSerializer
from planning.services import floor
from planning.services.work_lists import picks_on, trips_on


class DaySerializer(serializers.Serializer[Any]):
    date = DayField(required=False, help_text="Default: today.")


def _day(request: Request) -> date:
    day: date = valid(DaySerializer, request.query_params).get("date") or timezone.localdate()
    return day


class FloorWindowSerializer(serializers.Serializer[Any]):
    start = TimeField()
    end = TimeField()
    departure = DateTimeField(source="departs_at", allow_null=True)


class PickSerializer(serializers.Serializer[Any]):
    order = CharField()
    boxes = IntegerField()
    picked = BooleanField(source="is_done")
    on_hold = BooleanField(source="is_on_hold", help_text="The order has no truck: do not pick it yet.")
    delivery_date = DateField()
    delivery_start = TimeField()
    truck = CharField(allow_null=True, help_text="Null: store the boxes until their delivery window.")


class PickWindowSerializer(FloorWindowSerializer):
    picks = PickSerializer(many=True)


class MyPicksSerializer(serializers.Serializer[Any]):
    date = DateField()
    area = serializers.ChoiceField(Area.choices)
    windows = PickWindowSerializer(many=True)


class StopSerializer(serializers.Serializer[Any]):
    order = CharField(source="order.reference")
    state = CharField(help_text=", ".join(floor.REPORTS))
    withdrawn = BooleanField(
        source="is_withdrawn", help_text="Do not deliver it: leave it, or bring it back."
    )
    mode = CharField(source="order.mode")
    boxes = BoxesSerializer(source="order")
    customer = CharField(source="order.customer")
    address = CharField(source="order.address")
    postcode = CharField(source="order.postcode")
    phone = CharField(source="order.phone")
    notes = CharField(source="order.notes")


class TripWindowSerializer(FloorWindowSerializer):
    truck = CharField()
    region = CharField(source="region.code")
    store = CharField(source="region.store")
    stops = StopSerializer(many=True)


class MyTripsSerializer(serializers.Serializer[Any]):
    date = DateField()
    windows = TripWindowSerializer(many=True)


class MyPicks(APIView):
    roles = (Role.PICKER,)

    @extend_schema(
        summary="My area's picks of one day", parameters=[DaySerializer], responses=MyPicksSerializer
    )
    def get(self, request: Request) -> Response:
        day, area = _day(request), caller(request).area
        return Response(MyPicksSerializer({"date": day, "area": area, "windows": picks_on(day, area)}).data)


class MyTrips(APIView):
    roles = (Role.DRIVER,)

    @extend_schema(summary="My trips of one day", parameters=[DaySerializer], responses=MyTripsSerializer)
    def get(self, request: Request) -> Response:
        day = _day(request)
        return Response(MyTripsSerializer({"date": day, "windows": trips_on(day, caller(request))}).data)


class PickReportSerializer(serializers.Serializer[Any]):
    order = CharField(source="reference")
    area = serializers.ChoiceField(Area.choices)
    picked = BooleanField(default=True, help_text="False undoes it.")


class PickReports(APIView):
    roles = (Role.PICKER, *SUPERVISORS)

    @extend_schema(summary="Report a pick as done", request=PickReportSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        floor.report_pick(**valid(PickReportSerializer, request.data), by=caller(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class StopReportSerializer(serializers.Serializer[Any]):
    order = CharField(source="reference")
    state = serializers.ChoiceField(
        floor.REPORTS, help_text='"planned" undoes "loaded"; "on_the_way" the last two.'
    )
    note = CharField(max_length=500, required=False, allow_blank=True)


class StopReports(APIView):
    roles = (Role.DRIVER, *SUPERVISORS)

    @extend_schema(
        summary="Report an order as loaded, delivered or failed",
        request=StopReportSerializer,
        responses={204: None},
    )
    def post(self, request: Request) -> Response:
        floor.report_stop(**valid(StopReportSerializer, request.data), by=caller(request))
        return Response(status=status.HTTP_204_NO_CONTENT)
