from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from fleet.api.fields import ID, DayField, valid
from fleet.api.schema import asking
from fleet.errors import Refused
from fleet.models import SUPERVISORS, Area, User
from floor.models import Absence
from floor.services.picks import roster


class PickerField(serializers.CharField):
    """A picker by their username."""

    def run_validation(self, *data: Any) -> Any:
        name = super().run_validation(*data)
        if picker := roster.pickers().filter(username=name).first():
            return picker
        raise serializers.ValidationError(_("There is no picker %(name)s.") % {"name": name})

    def to_representation(self, picker: Any) -> str:
        return str(picker.username)


class DutySerializer(serializers.Serializer[Any]):
    weekday = serializers.IntegerField(min_value=0, max_value=6, help_text="0 is Monday.")
    start = serializers.TimeField()
    area = serializers.ChoiceField(Area.choices)


class PickerWeekSerializer(serializers.Serializer[Any]):
    picker = PickerField()
    duties = serializers.ListSerializer[Any](child=DutySerializer(), max_length=1000)


class RosteredPickerSerializer(serializers.Serializer[Any]):
    picker = serializers.CharField(source="username")
    duties = DutySerializer(many=True)


@extend_schema_view(list=extend_schema(summary="Each picker's week"))
class RosterViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[User]):
    roles = SUPERVISORS
    queryset = roster.pickers().prefetch_related("duties")
    serializer_class = RosteredPickerSerializer

    @extend_schema(
        summary="Replace a picker's week",
        request=PickerWeekSerializer,
        responses={200: RosteredPickerSerializer},
        examples=[
            asking("Mondays", {"picker": "iria", "duties": [{"weekday": 0, "start": "09:00", "area": "dry"}]})
        ],
    )
    def create(self, request: Request) -> Response:
        given = valid(PickerWeekSerializer, request.data)
        areas = {(duty["weekday"], duty["start"]): duty["area"] for duty in given["duties"]}
        if len(areas) < len(given["duties"]):
            raise Refused.field("duties", _("A picker works one area in a window."))
        roster.set_duties(given["picker"], areas)
        return Response(RosteredPickerSerializer(given["picker"]).data)


class AbsenceSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    picker = PickerField()
    first_day = DayField()
    last_day = DayField(required=False, help_text="Default: the first.")
    start = serializers.TimeField(
        required=False, help_text="With `end`: the hours of each day. Default: all."
    )
    end = serializers.TimeField(required=False)


@extend_schema_view(list=extend_schema(summary="Absences of today and later"))
class AbsenceViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Absence]):
    roles = SUPERVISORS
    queryset = Absence.objects.none()
    serializer_class = AbsenceSerializer
    lookup_value_regex = ID

    def get_queryset(self) -> QuerySet[Absence]:
        return roster.coming_absences()

    @extend_schema(
        summary="Add an absence",
        responses={201: AbsenceSerializer},
        examples=[
            asking("An afternoon off", {"picker": "iria", "first_day": "2030-03-14", "start": "13:00"})
        ],
    )
    def create(self, request: Request) -> Response:
        absence = roster.add_absence(**valid(AbsenceSerializer, request.data))
        return Response(AbsenceSerializer(absence).data, status.HTTP_201_CREATED)

    @extend_schema(summary="Remove an absence", responses={204: None})
    def destroy(self, request: Request, pk: str) -> Response:
        roster.remove_absence(int(pk))
        return Response(status=status.HTTP_204_NO_CONTENT)
