"""What a driver reads."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import (
    BooleanField,
    CharField,
    DateField,
    DateTimeField,
    FloatField,
    IntegerField,
)
from rest_framework.views import APIView

from fleet.api.access import caller
from fleet.api.fields import DayField, valid
from fleet.models import Area, Role
from floor.api.shared import DaySerializer, FloorWindowSerializer, ListChangesSerializer, day_asked
from floor.services.screens.changes import changes_to
from floor.services.trips import driver_day
from orders.api.serializers import BoxesSerializer
from planning.api.pay import StatementSerializer
from planning.services.reports import REPORTS


class CompartmentSerializer(serializers.Serializer[Any]):
    area = serializers.ChoiceField(Area.choices)
    boxes = IntegerField()
    loaded = IntegerField()
    extra = IntegerField(help_text="Boxes to take off again, since the order has shrunk.")
    picked = BooleanField(source="is_picked")


class StopSerializer(serializers.Serializer[Any]):
    order = CharField(source="order.reference")
    state = CharField(help_text=", ".join(REPORTS))
    withdrawn = BooleanField(
        source="is_withdrawn", help_text="Do not deliver it: leave it, or bring it back."
    )
    number = IntegerField(allow_null=True, help_text="Its place among the homes. Null: it goes to the store.")
    mode = CharField(source="order.mode")
    boxes = BoxesSerializer(source="order")
    compartments = CompartmentSerializer(many=True, source="parts")
    customer = CharField(source="order.customer")
    address = CharField(source="order.address")
    postcode = CharField(source="order.postcode")
    latitude = FloatField(source="order.latitude", allow_null=True)
    longitude = FloatField(source="order.longitude", allow_null=True)
    phone = CharField(source="order.phone")
    notes = CharField(source="order.notes")
    failure = CharField(source="record.failure", default="")
    note = CharField(source="record.note", default="", help_text="Who took it, or why it failed.")
    returned_boxes = IntegerField(source="record.returned_boxes", default=0)


class TripWindowSerializer(FloorWindowSerializer):
    truck = CharField(source="truck.code")
    region = CharField(source="region.code")
    store = CharField(source="region.store")
    has_left = BooleanField()
    back_at = DateTimeField(allow_null=True)
    stops = StopSerializer(many=True, help_text="In driving order. Load them in reverse.")


class MyTripsSerializer(serializers.Serializer[Any]):
    date = DateField()
    windows = TripWindowSerializer(many=True)
    changes = ListChangesSerializer()


class MyTrips(APIView):
    roles = (Role.DRIVER,)

    @extend_schema(summary="My trips of one day", parameters=[DaySerializer], responses=MyTripsSerializer)
    def get(self, request: Request) -> Response:
        day, driver = day_asked(request), caller(request)
        trips = driver_day.my_trips(driver, day)
        changes = changes_to(driver, day, driver_day.entries(trips))
        return Response(MyTripsSerializer({"date": day, "windows": trips, "changes": changes}).data)


class MyPeriodSerializer(serializers.Serializer[Any]):
    first_day = DayField()
    last_day = DayField()


class MyPaySerializer(serializers.Serializer[Any]):
    statements = StatementSerializer(many=True, help_text="One for each truck that I drove.")


class MyPay(APIView):
    roles = (Role.DRIVER,)

    @extend_schema(summary="My pay for a period", parameters=[MyPeriodSerializer], responses=MyPaySerializer)
    def get(self, request: Request) -> Response:
        found = driver_day.my_pay(caller(request), **valid(MyPeriodSerializer, request.query_params))
        return Response(MyPaySerializer({"statements": found}).data)
