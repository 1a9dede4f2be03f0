import math
from typing import Any

from django.http import QueryDict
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


def refuse_unknown_keys(serializer: serializers.Serializer[Any], data: Any) -> None:
    """A misspelt field must not pass for a request that was carried out."""
    if isinstance(data, dict) and (unknown := sorted(data.keys() - serializer.fields.keys())):
        message = _("There is no such field. The fields are %(names)s.") % {
            "names": ", ".join(serializer.fields)
        }
        raise serializers.ValidationError({key: [message] for key in unknown[:20]})


def valid(serializer: type[serializers.Serializer[Any]], data: Any) -> dict[str, Any]:
    given = serializer(data=data)
    if not isinstance(data, QueryDict):  # Addresses collect parameters of their own, such as cache busters.
        refuse_unknown_keys(given, data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


class TruckField(serializers.CharField):
    """A truck by its code."""

    def run_validation(self, *data: Any) -> Any:
        code = super().run_validation(*data)
        if truck := Truck.objects.filter(code__iexact=code).first():
            return truck
        raise serializers.ValidationError(_("There is no truck %(code)s.") % {"code": code})
