from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from fleet.api.access import caller
from fleet.api.fields import ID, valid
from fleet.api.negotiation import AnyAccept
from fleet.api.paging import NewestFirst
from fleet.models import SUPERVISORS
from fleet.sheets.writing import XLSX
from planning.api import examples
from planning.api import plan_serializers as shapes
from planning.api.runs import RunSerializer, accepted
from planning.models import Plan
from planning.services import approval, overrule, remedies, runs
from planning.services.plan_sheets import TABLES
from planning.views.downloads import plan_download, table_download, workbook_download


@extend_schema_view(
    list=extend_schema(summary="List plans, newest first"),
    retrieve=extend_schema(summary="Read a plan", examples=[examples.PLAN]),
)
class PlanViewSet(viewsets.ReadOnlyModelViewSet[Plan]):
    roles = SUPERVISORS
    queryset = Plan.objects.select_related("run", "decided_by")
    pagination_class = NewestFirst
    filterset_fields = ["status"]
    lookup_value_regex = ID

    def get_serializer_class(self) -> Any:
        return shapes.PlanSummarySerializer if self.action == "list" else shapes.PlanSerializer

    @extend_schema(summary="The plan file", responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def file(self, request: Request, pk: str) -> HttpResponse:
        return plan_download(self.get_object())

    @extend_schema(summary="The plan as an xlsx workbook", responses={(200, XLSX): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=AnyAccept)
    def workbook(self, request: Request, pk: str) -> HttpResponse:
        return workbook_download(self.get_object())

    @extend_schema(
        summary="One sheet of the workbook as CSV",
        parameters=[OpenApiParameter("table", location=OpenApiParameter.PATH, enum=list(TABLES))],
        responses={(200, "text/csv"): OpenApiTypes.STR},
    )
    @action(detail=True, url_path="csv/(?P<table>[a-z]+)", content_negotiation_class=AnyAccept)
    def csv(self, request: Request, pk: str, table: str) -> HttpResponse:
        return table_download(self.get_object(), table)

    @extend_schema(
        summary="Put a draft in force", request=shapes.ApprovalSerializer, examples=[examples.APPROVAL]
    )
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, pk: str) -> Response:
        approval.approve(
            plan := self.get_object(), by=caller(request), **valid(shapes.ApprovalSerializer, request.data)
        )
        return Response(shapes.PlanSerializer(plan).data)

    @extend_schema(summary="Reject a draft", request=None)
    @action(detail=True, methods=["post"])
    def reject(self, request: Request, pk: str) -> Response:
        approval.reject(plan := self.get_object(), by=caller(request))
        return Response(shapes.PlanSerializer(plan).data)

    @extend_schema(
        summary="Move an order, a pick or a trip of a draft, and pin it",
        request=shapes.MoveSerializer,
        examples=examples.MOVES,
    )
    @action(detail=True, methods=["post"])
    def move(self, request: Request, pk: str) -> Response:
        plan, asked = self.get_object(), valid(shapes.MoveSerializer, request.data)
        to = asked.pop("to")
        overrule.move(plan, overrule.Target(**asked), to)
        return Response(shapes.PlanSerializer(plan).data)

    @extend_schema(
        summary="Pin or unpin an order, a pick or a trip",
        request=shapes.PinSerializer,
        examples=examples.PINS,
    )
    @action(detail=True, methods=["post"])
    def pin(self, request: Request, pk: str) -> Response:
        plan, asked = self.get_object(), valid(shapes.PinSerializer, request.data)
        pinned = asked.pop("pinned")
        overrule.set_pin(plan, overrule.Target(**asked), pinned=pinned)
        return Response(shapes.PlanSerializer(plan).data)

    @extend_schema(
        summary="Plan the same days again, around the pins", request=None, responses={202: RunSerializer}
    )
    @action(detail=True, methods=["post"])
    def replan(self, request: Request, pk: str) -> Response:
        return accepted(runs.replan_draft(self.get_object(), by=caller(request)))

    @extend_schema(
        summary="Apply a remedy and plan again",
        request=shapes.RemedyChoiceSerializer,
        examples=[examples.REMEDY],
        responses={202: RunSerializer},
    )
    @action(detail=True, methods=["post"])
    def remedy(self, request: Request, pk: str) -> Response:
        plan, choice = self.get_object(), valid(shapes.RemedyChoiceSerializer, request.data)
        return accepted(remedies.apply_remedy(plan, **choice, by=caller(request)))
