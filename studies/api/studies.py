from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from fleet.api.access import caller
from fleet.api.fields import ID, valid
from fleet.api.paging import NewestFirst
from fleet.api.schema import asking
from fleet.errors import Refused
from fleet.models import SUPERVISORS
from planning.models import Plan
from studies.analysis.changes import Changes
from studies.analysis.kinds import SCENARIO
from studies.analysis.rows import outcome_json, report_json
from studies.api import serializers as shapes
from studies.models import Study, Variant
from studies.services import requests, results
from studies.views.studies import plan_download, problem_download

_DAYS = {"start": "2030-03-14", "days": 1}


def _accepted(request: Request, given: dict[str, Any]) -> Response:
    if pk := given.get("plan"):
        if "start" in given or "days" in given:
            raise Refused.field("plan", _("Give either a plan or days: a plan has its own."))
        if (plan := Plan.objects.filter(pk=pk).first()) is None:
            raise Refused.field("plan", _("There is no plan %(number)d.") % {"number": pk})
        given["plan"] = plan
    study = requests.request_study(by=caller(request), **given)
    return Response(shapes.StudySerializer(study).data, status.HTTP_202_ACCEPTED)


@extend_schema_view(
    list=extend_schema(summary="List studies and scenarios, newest first"),
    retrieve=extend_schema(summary="Follow a study or a scenario"),
    destroy=extend_schema(summary="Delete a study or a scenario that has ended"),
)
class StudyViewSet(mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet[Study]):
    roles = SUPERVISORS
    queryset = Study.objects.all()
    serializer_class = shapes.StudySerializer
    pagination_class = NewestFirst
    lookup_value_regex = ID

    @extend_schema(
        summary="Run a study",
        request=shapes.NewStudySerializer,
        responses={202: shapes.StudySerializer},
        examples=[asking("Promoting pickup", {"kind": "pickup"} | _DAYS)],
    )
    def create(self, request: Request) -> Response:
        return _accepted(request, valid(shapes.NewStudySerializer, request.data))

    @extend_schema(
        summary="Run a scenario",
        request=shapes.NewScenarioSerializer,
        responses={202: shapes.StudySerializer},
        examples=[asking("A busy day", _DAYS | {"changes": {"demand_percent": 150, "trucks_added": 1}})],
    )
    @action(detail=False, methods=["post"])
    def scenario(self, request: Request) -> Response:
        given = valid(shapes.NewScenarioSerializer, request.data)
        return _accepted(request, given | {"kind": SCENARIO, "changes": Changes.from_json(given["changes"])})

    @extend_schema(summary="Cancel a study or a scenario", request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        requests.cancel_study(study := self.get_object())
        return Response(shapes.StudySerializer(study).data)

    @extend_schema(
        summary="The answer and its tables; 409 until it is done",
        parameters=[shapes.YearSerializer],
        responses=shapes.StudyResultSerializer,
    )
    @action(detail=True)
    def result(self, request: Request, pk: str) -> Response:
        study, year = self.get_object(), valid(shapes.YearSerializer, request.query_params)
        outcomes, report = results.result_of(study, year["working_days"])
        rows = [{"id": key} | outcome_json(outcome) for key, outcome in outcomes.items()]
        return Response(report_json(report) | year | {"seed": study.seed, "rows": rows})

    def perform_destroy(self, instance: Study) -> None:
        requests.delete_study(instance)


class VariantViewSet(viewsets.GenericViewSet[Variant]):
    roles = SUPERVISORS
    queryset = Variant.objects.all()
    lookup_value_regex = ID

    @extend_schema(summary="The problem file of one row of a study", responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def problem(self, request: Request, pk: str) -> HttpResponse:
        return problem_download(self.get_object())

    @extend_schema(summary="The plan file of one row of a study", responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def plan(self, request: Request, pk: str) -> HttpResponse:
        return plan_download(self.get_object())
