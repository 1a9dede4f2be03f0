from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from fleet.api.fields import DayField, valid
from fleet.errors import Refused
from fleet.models import ORDER_TAKERS
from orders.booking import Regions
from orders.models import MAX_BOXES_PER_AREA, Mode
from planning.api import examples
from planning.optimizer.problem import Boxes
from planning.services.slots import offers

_TYPICAL_ORDER = Boxes(3, 2, 1)


class SlotQuerySerializer(serializers.Serializer[Any]):
    region = serializers.CharField()
    date = DayField()
    mode = serializers.ChoiceField(Mode.choices, default=Mode.HOME.value)
    dry = serializers.IntegerField(
        min_value=0,
        max_value=MAX_BOXES_PER_AREA,
        required=False,
        help_text="With no area given: 3 dry, 2 fresh, 1 frozen.",
    )
    fresh = serializers.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, required=False)
    frozen = serializers.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, required=False)


class SlotSerializer(serializers.Serializer[Any]):
    date = serializers.DateField(source="window.date")
    start = serializers.TimeField(source="window.start")
    end = serializers.TimeField(source="window.end")
    cut_off = serializers.DateTimeField(source="window.cut_off_at")
    open = serializers.BooleanField(source="is_open")
    extra_cost = serializers.FloatField(allow_null=True, help_text="Euros that the order would add.")
    reason = serializers.CharField(
        allow_null=True, help_text="Why not open: cut_off, trucks, picking or region."
    )


class SlotPageSerializer(serializers.Serializer[Any]):
    next = serializers.URLField(allow_null=True, help_text="Always null: a day fits one page.")
    previous = serializers.URLField(allow_null=True)
    results = SlotSerializer(many=True)


class Slots(APIView):
    roles = ORDER_TAKERS

    @extend_schema(
        summary="Which windows can take an order",
        parameters=[SlotQuerySerializer],
        responses=SlotPageSerializer,
        examples=[examples.SLOTS],
    )
    def get(self, request: Request) -> Response:
        asked = valid(SlotQuerySerializer, request.query_params)
        counts = {area: asked[area] for area in Boxes._fields if area in asked}
        boxes = Boxes(**counts) if counts else _TYPICAL_ORDER
        if not any(boxes):
            raise Refused.field("dry", _("An order needs at least one box."))
        found = offers(Regions().find(asked["region"]), asked["date"], asked["mode"], boxes)
        return Response({"next": None, "previous": None, "results": SlotSerializer(found, many=True).data})
