"""What a picker reads."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateField,
    IntegerField,
    TimeField,
)
from rest_framework.views import APIView

from fleet.api.access import caller
from fleet.api.fields import valid
from fleet.models import Area, Role
from floor.api.shared import DaySerializer, FloorWindowSerializer, ListChangesSerializer, day_asked, username
from floor.services import scanning
from floor.services.picks import picker_day
from floor.services.picks.put_backs import put_backs
from floor.services.screens.changes import changes_to


class PickSerializer(serializers.Serializer[Any]):
    order = CharField()
    boxes = IntegerField()
    picked = BooleanField(source="is_done")
    unconfirmed = BooleanField(
        source="is_unconfirmed", help_text="It counts as picked since its time passed."
    )
    picked_by = username("done_by", "Null if it is picked: its time passed without a report.")
    picker = username("holder", "Null on a list that the area shares.")
    on_hold = BooleanField(source="is_on_hold", help_text="The order has no truck: do not pick it yet.")
    delivery_date = DateField(source="delivery.day")
    delivery_start = TimeField(source="delivery.start")
    truck = CharField(allow_null=True, help_text="Null: store the boxes until their delivery window.")
    destination = CharField(help_text="The same, in words.")


class DutyWindowSerializer(FloorWindowSerializer):
    date = DateField()
    area = ChoiceField(Area.choices)
    absent = BooleanField(source="is_absent")
    shared = BooleanField(source="is_shared", help_text="The list is the whole area's.")
    boxes = IntegerField(source="boxes_due")


class PickWindowSerializer(DutyWindowSerializer):
    picks = PickSerializer(many=True)
    colleagues_picks = PickSerializer(many=True, source="of_colleagues")


class PutBackSerializer(serializers.Serializer[Any]):
    order = CharField()
    area = ChoiceField(Area.choices)
    boxes = IntegerField()
    put_back = BooleanField(source="is_done")


class MyPicksSerializer(serializers.Serializer[Any]):
    date = DateField()
    area = ChoiceField(Area.choices)
    windows = PickWindowSerializer(many=True)
    put_backs = PutBackSerializer(many=True)
    changes = ListChangesSerializer()


class MyPicks(APIView):
    roles = (Role.PICKER,)

    @extend_schema(summary="My picks of one day", parameters=[DaySerializer], responses=MyPicksSerializer)
    def get(self, request: Request) -> Response:
        day, picker = day_asked(request), caller(request)
        windows = picker_day.my_day(picker, day)
        found = {
            "date": day,
            "area": picker.area,
            "windows": windows,
            "put_backs": put_backs({picker.area, *(window.area for window in windows)}),
            "changes": changes_to(picker, day, picker_day.entries(picker, windows)),
        }
        return Response(MyPicksSerializer(found).data)


class MyWeekSerializer(serializers.Serializer[Any]):
    windows = DutyWindowSerializer(many=True)


class MyWeek(APIView):
    roles = (Role.PICKER,)

    @extend_schema(summary="My windows of the coming week", responses=MyWeekSerializer)
    def get(self, request: Request) -> Response:
        return Response(MyWeekSerializer({"windows": picker_day.my_week(caller(request))}).data)


class FindSerializer(serializers.Serializer[Any]):
    code = CharField(max_length=500, help_text="A label's code or link, or an order's reference.")


class FoundPickSerializer(serializers.Serializer[Any]):
    window = DutyWindowSerializer()
    pick = PickSerializer()


class FindPick(APIView):
    roles = (Role.PICKER,)

    @extend_schema(
        summary="Find a pick by its label", parameters=[FindSerializer], responses=FoundPickSerializer
    )
    def get(self, request: Request) -> Response:
        window, pick = scanning.find_pick(
            valid(FindSerializer, request.query_params)["code"], caller(request)
        )
        return Response(FoundPickSerializer({"window": window, "pick": pick}).data)
