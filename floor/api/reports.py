"""What pickers and drivers report."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from fleet.api.access import caller
from fleet.api.fields import DayField, valid
from fleet.api.schema import asking
from fleet.models import SUPERVISORS, Role
from floor.api import report_bodies as bodies
from floor.models import Tap
from floor.services import scanning, taps
from floor.services.screens import my_list

_PICKERS, _DRIVERS = (Role.PICKER, *SUPERVISORS), (Role.DRIVER, *SUPERVISORS)


class KeptSerializer(serializers.Serializer[Any]):
    message = serializers.CharField(source="refusal")


def _route(
    summary: str,
    body: type[bodies.ReportSerializer],
    example: dict[str, Any],
    who: tuple[Role, ...],
    report: Callable[..., Tap] = taps.report,
) -> Callable[..., Any]:
    kept = OpenApiResponse(KeptSerializer, "It waited offline and no longer fits. A supervisor has it.")

    class Report(APIView):
        roles = who

        @extend_schema(
            summary=summary,
            request=body,
            responses={204: None, 202: kept},
            examples=[asking(summary, example)],
        )
        def post(self, request: Request) -> Response:
            tap = report(**valid(body, request.data), by=caller(request))
            if tap.refusal:
                return Response(KeptSerializer(tap).data, status.HTTP_202_ACCEPTED)
            return Response(status=status.HTTP_204_NO_CONTENT)

    return Report.as_view()


_PART = {"order": "A-0990", "area": "dry"}

picks = _route("Report a pick as done", bodies.PickReportSerializer, _PART, _PICKERS)
take_overs = _route("Take over a colleague's pick", bodies.TakeOverSerializer, _PART, (Role.PICKER,))
pick_problems = _route(
    "Report a problem with a pick",
    bodies.PickProblemSerializer,
    _PART | {"problem": "item_missing", "note": "Oat milk"},
    _PICKERS,
)
put_backs = _route(
    "Report boxes as put back", bodies.PutBackReportSerializer, {"order": "A-0980", "area": "dry"}, _PICKERS
)
stops = _route(
    "Report an order as loaded, delivered or failed",
    bodies.StopReportSerializer,
    {"order": "A-0990", "state": "loaded"},
    _DRIVERS,
)
scans = _route(
    "Load a box by its label", bodies.ScanSerializer, {"code": "CP7000981D1"}, _DRIVERS, scanning.load_box
)
returns = _route("Report returned boxes", bodies.ReturnSerializer, {"order": "A-0981", "boxes": 2}, _DRIVERS)
back = _route(
    "Report my truck as back", bodies.BackSerializer, {"date": "2030-03-13", "start": "11:00"}, (Role.DRIVER,)
)


class SeenSerializer(serializers.Serializer[Any]):
    date = DayField()
    version = serializers.CharField(max_length=40, help_text="From the list's `changes`.")


class Seen(APIView):
    roles = (Role.PICKER, Role.DRIVER)

    @extend_schema(
        summary="Clear the changes that I have seen",
        request=SeenSerializer,
        responses={204: None},
        examples=[asking("Seen", {"date": "2030-03-14", "version": "9f2c41d07be3"})],
    )
    def post(self, request: Request) -> Response:
        my_list.acknowledge(caller(request), **valid(SeenSerializer, request.data))
        return Response(status=status.HTTP_204_NO_CONTENT)
