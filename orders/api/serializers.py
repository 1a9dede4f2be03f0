from typing import Any

from rest_framework import serializers

from fleet.api.fields import FiniteField
from fleet.errors import Refused
from fleet.models import Region
from orders.booking import Regions
from orders.models import MAX_BOXES_PER_AREA, Order, validate_reference


class BoxesSerializer(serializers.Serializer[Any]):
    dry = serializers.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, default=0)
    fresh = serializers.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, default=0)
    frozen = serializers.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, default=0)

    def to_internal_value(self, data: Any) -> Any:
        boxes = super().to_internal_value(data)
        if unknown := sorted(set(data) - set(self.fields)):  # A misspelt area would lose its boxes.
            raise serializers.ValidationError(
                {area: ["The areas are dry, fresh and frozen."] for area in unknown}
            )
        return boxes


class RegionField(serializers.CharField):
    def to_representation(self, region: Any) -> str:
        return str(region.code)


class OrderSerializer(serializers.ModelSerializer[Order]):
    region = RegionField(max_length=40, help_text="The region's code.")
    boxes = BoxesSerializer(source="*")
    latitude = FiniteField(min_value=-90, max_value=90, required=False, allow_null=True)
    longitude = FiniteField(min_value=-180, max_value=180, required=False, allow_null=True)
    override_cut_off = serializers.BooleanField(
        write_only=True, required=False, help_text="For supervisors: take the order after the cut-off."
    )

    class Meta:
        model = Order
        fields = [
            *("reference", "date", "start", "end", "region", "mode", "boxes"),
            *("customer", "address", "postcode", "latitude", "longitude", "phone", "notes", "status"),
            "override_cut_off",
        ]
        read_only_fields = ["end", "status"]
        extra_kwargs = {"reference": {"validators": [validate_reference]}}  # The service checks for twins.

    def validate_region(self, code: str) -> Region:
        try:
            return Regions().find(code)
        except Refused as refusal:
            raise serializers.ValidationError(refusal.message) from refusal
