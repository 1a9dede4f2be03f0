"""What a supervisor reads of the floor."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import CharField, ChoiceField, DateTimeField, IntegerField, ListField
from rest_framework.views import APIView

from fleet.api.access import caller
from fleet.api.fields import ID, valid
from fleet.api.schema import asking
from fleet.models import SUPERVISORS, Area
from floor.api.shared import DaySerializer, FloorWindowSerializer, day_asked, username
from floor.models import Problem
from floor.services import problems
from floor.services.board import TripState, board
from floor.services.timeline import timeline
from orders.models import Order


class AreaProgressSerializer(serializers.Serializer[Any]):
    area = ChoiceField(Area.choices)
    due = IntegerField()
    picked = IntegerField()
    presumed = IntegerField(help_text="Of the picked boxes, those that nobody reported.")


class TripProgressSerializer(serializers.Serializer[Any]):
    truck = CharField(source="trip.truck.code")
    region = CharField(source="trip.region.code")
    progress = ChoiceField(TripState.choices, source="state")
    boxes = IntegerField(source="trip.boxes")
    boxes_loaded = IntegerField(source="trip.boxes_loaded")
    stops_done = IntegerField(source="trip.stops_done")
    stops_left = IntegerField(source="trip.stops_left")


class FailedStopSerializer(serializers.Serializer[Any]):
    order = CharField(source="order.reference")
    failure = CharField(source="record.failure")
    note = CharField(source="record.note")


class BoardWindowSerializer(FloorWindowSerializer):
    areas = AreaProgressSerializer(many=True)
    trips = TripProgressSerializer(many=True)
    failed = FailedStopSerializer(many=True)
    warnings = ListField(child=CharField(), help_text="What is late, or about to be.")


class BoardSerializer(serializers.Serializer[Any]):
    date = serializers.DateField()
    windows = BoardWindowSerializer(many=True)


class Today(APIView):
    roles = SUPERVISORS

    @extend_schema(summary="One day on the floor", parameters=[DaySerializer], responses=BoardSerializer)
    def get(self, request: Request) -> Response:
        day = day_asked(request)
        return Response(BoardSerializer({"date": day, "windows": board(day)}).data)


class OrderChoiceSerializer(serializers.Serializer[Any]):
    order = CharField()


class EventSerializer(serializers.Serializer[Any]):
    at = DateTimeField()
    by = username("by", "Null: Crateplan, or a command.")
    what = CharField()
    details = CharField()


class TimelineSerializer(serializers.Serializer[Any]):
    events = EventSerializer(many=True)


class Timeline(APIView):
    roles = SUPERVISORS

    @extend_schema(
        summary="Who did what to an order", parameters=[OrderChoiceSerializer], responses=TimelineSerializer
    )
    def get(self, request: Request) -> Response:
        order = get_object_or_404(
            Order, reference=valid(OrderChoiceSerializer, request.query_params)["order"]
        )
        return Response(TimelineSerializer({"events": timeline(order)}).data)


class FloorProblemSerializer(serializers.Serializer[Any]):
    id = IntegerField()
    kind = CharField(help_text="item_missing, box_count, or conflict: a report that did not fit.")
    order = CharField(source="tap.reference")
    action = CharField(source="tap.action")
    area = CharField(source="tap.area")
    boxes = IntegerField(source="tap.boxes", allow_null=True)
    note = CharField(source="tap.note")
    refusal = CharField(source="tap.refusal")
    by = CharField(source="tap.by.username")
    made_at = DateTimeField(source="tap.made_at")
    settled_at = DateTimeField(allow_null=True)


class SettlementSerializer(serializers.Serializer[Any]):
    accept_boxes = serializers.BooleanField(default=False, help_text="Gives the order the counted boxes.")


@extend_schema_view(list=extend_schema(summary="Reports from the floor that are not settled"))
class ProblemViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Problem]):
    roles = SUPERVISORS
    queryset = problems.open_problems()
    serializer_class = FloorProblemSerializer
    lookup_value_regex = ID

    @extend_schema(
        summary="Settle a report",
        request=SettlementSerializer,
        examples=[asking("Seen to", {"accept_boxes": False})],
    )
    @action(["post"], detail=True)
    def settle(self, request: Request, pk: str) -> Response:
        problem = get_object_or_404(Problem, pk=pk)
        problems.settle(problem, by=caller(request), **valid(SettlementSerializer, request.data))
        return Response(FloorProblemSerializer(problem).data)
