from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from fleet.api.fields import DayField, TruckField, valid
from fleet.models import SUPERVISORS, PayAdjustment
from planning.models import Journey
from planning.services.pay import statements


class PeriodSerializer(serializers.Serializer[Any]):
    truck = TruckField()
    first_day = DayField()
    last_day = DayField()


class DrivenTripSerializer(serializers.ModelSerializer[Journey]):
    region = serializers.CharField(source="region.code")

    class Meta:
        model = Journey
        fields = [
            *("date", "start", "region", "home_orders", "store_orders", "boxes"),
            *("km", "travel", "charges", "handling", "pay"),
        ]


class AdjustmentSerializer(serializers.ModelSerializer[PayAdjustment]):
    class Meta:
        model = PayAdjustment
        fields = ["date", "amount", "reason"]


class StatementSerializer(serializers.Serializer[Any]):
    truck = serializers.CharField(source="truck.code")
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    trips = DrivenTripSerializer(many=True)
    adjustments = AdjustmentSerializer(many=True)
    total = serializers.FloatField()


class PayStatement(APIView):
    roles = SUPERVISORS

    @extend_schema(
        summary="A truck's pay for a period", parameters=[PeriodSerializer], responses=StatementSerializer
    )
    def get(self, request: Request) -> Response:
        [statement] = statements(**valid(PeriodSerializer, request.query_params))
        return Response(StatementSerializer(statement).data)
