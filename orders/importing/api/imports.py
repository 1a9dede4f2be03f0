from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from fleet.api.access import caller
from fleet.api.paging import NewestFirst
from fleet.api.schema import asking
from fleet.errors import Refused
from fleet.models import ORDER_TAKERS
from orders.importing import wizard
from orders.importing.api.serializers import (
    ConfirmationSerializer,
    ImportChoicesSerializer,
    ImportDetailSerializer,
    ImportSerializer,
    UploadSerializer,
)
from orders.importing.views import own_import, rest_download
from orders.models import ImportProfile, OrderImport

_STEP = {200: ImportDetailSerializer, 202: ImportDetailSerializer}


def _valid(kind: type[serializers.Serializer[Any]], request: Request) -> dict[str, Any]:
    serializer = kind(data=request.data)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def _answer(job: OrderImport, when_finished: int = status.HTTP_200_OK) -> Response:
    return Response(
        ImportDetailSerializer(job).data, status.HTTP_202_ACCEPTED if job.is_busy else when_finished
    )


@extend_schema_view(
    list=extend_schema(summary="List imports, newest first", responses=ImportSerializer),
    retrieve=extend_schema(summary="Read an import: its progress, preview or outcome"),
)
class ImportViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[OrderImport]):
    """A step that is answered with 202 goes on in a worker: read the import until its status changes."""

    roles = ORDER_TAKERS
    queryset = OrderImport.objects.none()
    pagination_class = NewestFirst
    lookup_value_regex = "[0-9]{1,18}"

    def get_queryset(self) -> QuerySet[OrderImport]:
        return OrderImport.objects.seen_by(caller(self.request))

    def get_object(self) -> OrderImport:
        return own_import(caller(self.request), self.kwargs["pk"])

    def get_serializer_class(self) -> type[serializers.BaseSerializer[OrderImport]]:
        return ImportSerializer if self.action == "list" else ImportDetailSerializer

    def get_parsers(self) -> list[Any]:
        is_upload = getattr(self, "action_map", {}).get("post") == "create"
        return [MultiPartParser()] if is_upload else super().get_parsers()

    @extend_schema(
        summary="Upload an order file, and have it checked",
        request={"multipart/form-data": UploadSerializer},
        responses={201: ImportDetailSerializer, 202: ImportDetailSerializer},
    )
    def create(self, request: Request) -> Response:
        given, user = _valid(UploadSerializer, request), caller(request)
        profile = ImportProfile.objects.of(user).filter(name=given.get("profile", "")).first()
        if "profile" in given and profile is None:
            raise Refused.field("profile", _("You have no profile of this name."))
        file, date_order = given["file"], given.get("date_order", "")
        job = wizard.upload(file, file.name, by=user, profile=profile, date_order=date_order)
        return _answer(job, status.HTTP_201_CREATED)

    @extend_schema(
        summary="Check the file again, with other columns or another order of dates",
        request=ImportChoicesSerializer,
        responses=_STEP,
        examples=[asking("The day comes first", {"date_order": "dmy", "save_as": "Web shop"})],
    )
    def partial_update(self, request: Request, pk: str) -> Response:
        wizard.check_again(
            job := self.get_object(), by=caller(request), **_valid(ImportChoicesSerializer, request)
        )
        return _answer(job)

    @extend_schema(
        summary="Store what the preview shows",
        description="If the file would now do anything else, nothing is stored: it is previewed again.",
        request=ConfirmationSerializer,
        responses=_STEP,
        examples=[asking("Leave the faulty rows out", {"good_rows_only": True})],
    )
    @action(methods=["post"], detail=True)
    def confirm(self, request: Request, pk: str) -> Response:
        wizard.confirm(
            job := self.get_object(), by=caller(request), **_valid(ConfirmationSerializer, request)
        )
        return _answer(job)

    @extend_schema(summary="Discard an import that is not stored yet")
    def destroy(self, request: Request, pk: str) -> Response:
        wizard.discard(self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(summary="Download the rows to mend", responses={(200, "text/csv"): OpenApiTypes.STR})
    @action(detail=True)
    def rest(self, request: Request, pk: str) -> HttpResponse:
        return rest_download(self.get_object())
