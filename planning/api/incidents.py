"""What needs attention, and what has gone wrong."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import CharField, IntegerField, ListField
from rest_framework.views import APIView

from fleet.api.access import caller
from fleet.api.fields import DayField, TruckField, valid
from fleet.models import SUPERVISORS, Area
from fleet.models.fields import MAX_BOXES
from planning.api import examples
from planning.api.runs import RunSerializer, accepted
from planning.models import Run
from planning.services import attention, incidents
from planning.services.past import catch_up
from planning.services.set_up_conflicts import set_up_conflicts

_REPAIR = {202: RunSerializer, 204: None}


def _repair(run: Run | None) -> Response:
    return accepted(run) if run else Response(status=status.HTTP_204_NO_CONTENT)


class BreakdownSerializer(serializers.Serializer[Any]):
    truck = TruckField()
    first_day = DayField(required=False, help_text="Default: today, from now on.")
    last_day = DayField(required=False, help_text="Default: the first day.")


class Breakdowns(APIView):
    roles = SUPERVISORS

    @extend_schema(
        summary="Take a truck off the road and draft the repair",
        request=BreakdownSerializer,
        examples=[examples.BREAKDOWN],
        responses=_REPAIR,
    )
    def post(self, request: Request) -> Response:
        return _repair(
            incidents.truck_broke_down(**valid(BreakdownSerializer, request.data), by=caller(request))
        )


class MissingPickersSerializer(serializers.Serializer[Any]):
    area = serializers.ChoiceField(Area.choices)
    date = DayField(source="day")
    start = serializers.TimeField(required=False, help_text="Default: all windows left of that day.")
    pickers = IntegerField(min_value=1, max_value=1000, required=False)
    boxes = IntegerField(
        min_value=1, max_value=MAX_BOXES, required=False, help_text="Instead of pickers; per window."
    )


class MissingPickers(APIView):
    roles = SUPERVISORS

    @extend_schema(
        summary="Lower picking capacity and draft the repair",
        request=MissingPickersSerializer,
        examples=[examples.MISSING_PICKERS],
        responses=_REPAIR,
    )
    def post(self, request: Request) -> Response:
        asked = valid(MissingPickersSerializer, request.data)
        return _repair(incidents.pickers_missing(Area(asked.pop("area")), **asked, by=caller(request)))


class AttentionSerializer(serializers.Serializer[Any]):
    to_fit = ListField(child=CharField(), help_text="New or changed, on days that a plan in force covers.")
    to_take_off = ListField(child=CharField(), help_text="Cancelled or rebooked, and still on a trip.")
    on_hold = ListField(child=CharField(), help_text="Without a truck in the plan in force.")
    to_rebook = ListField(child=CharField(), help_text="Failed, or their window ended without them.")
    conflicts = ListField(child=CharField(), help_text="Where the plan in force no longer fits the set-up.")


class Attention(APIView):
    roles = SUPERVISORS

    @extend_schema(
        summary="The orders that need a supervisor",
        responses=AttentionSerializer,
        examples=[examples.ATTENTION],
    )
    def get(self, request: Request) -> Response:
        catch_up()
        references = {
            name: list(orders.order_by("id").values_list("reference", flat=True))
            for name, orders in attention.lists().items()
        }
        return Response(references | {"conflicts": [conflict.text for conflict in set_up_conflicts()]})
