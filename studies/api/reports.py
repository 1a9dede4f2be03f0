from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from fleet.api.fields import valid
from fleet.models import SUPERVISORS
from studies.analysis.rows import figures_json, report_json
from studies.analysis.side_by_side import compare
from studies.analysis.verdict import winner
from studies.api import serializers as shapes
from studies.services.history import History
from studies.services.results import side_by_side


class Comparison(APIView):
    roles = SUPERVISORS

    @extend_schema(
        summary="Plans and scenarios side by side",
        parameters=[shapes.ChoiceSerializer],
        responses=shapes.ComparisonSerializer,
    )
    def get(self, request: Request) -> Response:
        chosen = valid(shapes.ChoiceSerializer, request.query_params)
        working_days = chosen.pop("working_days")
        plans = side_by_side(**chosen)
        best = winner(plans)
        return Response(
            report_json(compare(plans, working_days))
            | {
                "working_days": working_days,
                "winner": None if best is None else plans.index(best),
                "rows": [figures_json(*plan) for plan in plans],
            }
        )


class PastPeriod(APIView):
    roles = SUPERVISORS

    @extend_schema(
        summary="Cost and service in a past period",
        parameters=[shapes.HistoryPeriodSerializer],
        responses=shapes.HistorySerializer,
    )
    def get(self, request: Request) -> Response:
        history = History(**valid(shapes.HistoryPeriodSerializer, request.query_params))
        return Response(shapes.HistorySerializer(history).data)
