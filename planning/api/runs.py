from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from fleet.api.access import caller
from fleet.api.fields import ID, DayField, FiniteField, valid
from fleet.api.language import PhraseField
from fleet.api.paging import NewestFirst
from fleet.models import SUPERVISORS, Strategy
from fleet.models.rules import MAX_DAYS, MAX_TIME_LIMIT
from planning.api import examples
from planning.models import Run
from planning.services import fitting, runs
from planning.views.downloads import problem_download


class NewRunSerializer(serializers.Serializer[Any]):
    strategy = serializers.ChoiceField(Strategy.choices, required=False)
    start = DayField(required=False, help_text="Default: today while orders wait for it, else tomorrow.")
    days = serializers.IntegerField(min_value=1, max_value=MAX_DAYS, required=False)
    time_limit = FiniteField(min_value=0.1, max_value=MAX_TIME_LIMIT, required=False, help_text="Seconds.")
    afresh = serializers.BooleanField(required=False, help_text="Move approved work for any saving.")
    release_pins = serializers.BooleanField(required=False, help_text="Ignore the pins of the plan in force.")


class RunSerializer(serializers.ModelSerializer[Run]):
    plan = serializers.IntegerField(source="plan.pk", read_only=True, allow_null=True)
    gap = serializers.FloatField(read_only=True, allow_null=True)
    phase = serializers.CharField(
        read_only=True, help_text="first_plan, improving or finishing, while it runs."
    )
    error = PhraseField(read_only=True)
    seconds = serializers.FloatField(read_only=True)

    class Meta:
        model = Run
        fields = read_only_fields = [
            *(
                "id",
                "status",
                "plan",
                "kind",
                "strategy",
                "start",
                "days",
                "time_limit",
                "seed",
                "created_at",
            ),
            *("phase", "best_cost", "lower_bound", "gap", "seconds", "error"),
        ]


def accepted(run: Run) -> Response:
    return Response(RunSerializer(run).data, status.HTTP_202_ACCEPTED)


@extend_schema_view(
    list=extend_schema(summary="List runs, newest first"),
    retrieve=extend_schema(summary="Follow a run", examples=[examples.RUN]),
)
class RunViewSet(viewsets.ReadOnlyModelViewSet[Run]):
    roles = SUPERVISORS
    queryset = Run.objects.select_related("plan").defer("plan__shortages", "plan__difference")
    serializer_class = RunSerializer
    pagination_class = NewestFirst
    lookup_value_regex = ID

    @extend_schema(
        summary="Ask for a plan",
        request=NewRunSerializer,
        responses={202: RunSerializer},
        examples=[examples.NEW_RUN],
    )
    def create(self, request: Request) -> Response:
        return accepted(runs.request_run(by=caller(request), **valid(NewRunSerializer, request.data)))

    @extend_schema(
        summary="Fit late orders into the plan in force", request=None, responses={202: RunSerializer}
    )
    @action(detail=False, methods=["post"])
    def fit(self, request: Request) -> Response:
        return accepted(fitting.request_fit(by=caller(request)))

    @extend_schema(summary="End a run without a plan", request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        runs.cancel_run(run := self.get_object())
        return Response(RunSerializer(run).data)

    @extend_schema(summary="End a run early, keeping its best plan", request=None)
    @action(detail=True, methods=["post"])
    def stop(self, request: Request, pk: str) -> Response:
        runs.stop_run(run := self.get_object())
        return Response(RunSerializer(run).data)

    @extend_schema(summary="The run's problem file", responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def problem(self, request: Request, pk: str) -> HttpResponse:
        return problem_download(self.get_object())
