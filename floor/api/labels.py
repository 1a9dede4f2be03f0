from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import CharField, ChoiceField, DateField, IntegerField, TimeField
from rest_framework.views import APIView

from fleet.api.access import caller
from fleet.api.fields import valid
from fleet.models import SUPERVISORS, Area, Role
from floor.api.shared import DaySerializer
from floor.services.paper import printing


class LabelChoiceSerializer(DaySerializer):
    start = TimeField(required=False, help_text="Of the window in which they are picked.")
    area = ChoiceField(Area.choices, required=False)
    order = CharField(required=False)


class LabelSerializer(serializers.Serializer[Any]):
    code = CharField(source="box.code", help_text="The QR code holds the site's address, /b/ and this.")
    order = CharField(source="order.reference")
    area = ChoiceField(Area.choices, source="box.area")
    box = IntegerField(source="box.number")
    of = IntegerField()
    date = DateField(source="order.date")
    start = TimeField(source="order.start")
    end = TimeField(source="order.end")
    region = CharField(source="order.region.code")
    truck = CharField(allow_null=True)


class LabelsSerializer(serializers.Serializer[Any]):
    labels = LabelSerializer(many=True)


class Labels(APIView):
    roles = (Role.PICKER, *SUPERVISORS)

    @extend_schema(
        summary="Box labels: a picker's own, or any",
        parameters=[LabelChoiceSerializer],
        responses=LabelsSerializer,
    )
    def get(self, request: Request) -> Response:
        asked = {"date": timezone.localdate()} | valid(LabelChoiceSerializer, request.query_params)
        return Response(LabelsSerializer({"labels": printing.labels(caller(request), **asked)}).data)
