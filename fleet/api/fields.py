import math
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from fleet.models import Truck
from fleet.models.fields import validate_day

ID = "[0-9]{1,18}"


class DayField(serializers.DateField):
    default_validators = [validate_day]


class FiniteField(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if not math.isfinite(value := super().to_internal_value(data)):  # "nan" passes any limit.
            self.fail("invalid")
        return value


def valid(serializer: type[serializers.Serializer[Any]], data: Any) -> dict[str, Any]:
    given = serializer(data=data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


class TruckField(serializers.CharField):
    """A truck by its code."""

    def run_validation(self, *data: Any) -> Any:
        code = super().run_validation(*data)
        if truck := Truck.objects.filter(code__iexact=code).first():
            return truck
        raise serializers.ValidationError(_("There is no truck %(code)s.") % {"code": code})
