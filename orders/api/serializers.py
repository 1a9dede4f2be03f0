from datetime import UTC
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from fleet.api.fields import FiniteField, refuse_unknown_keys
from fleet.errors import Refused
from fleet.models import Region
from orders.booking import Regions
from orders.models import MAX_BOXES_PER_AREA, Order, OrderStatus, validate_reference


class BoxesSerializer(serializers.Serializer[Any]):
    dry = serializers.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, default=0)
    fresh = serializers.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, default=0)
    frozen = serializers.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, default=0)

    def to_internal_value(self, data: Any) -> Any:
        refuse_unknown_keys(self, data)
        return super().to_internal_value(data)


class RegionField(serializers.CharField):
    def to_representation(self, region: Any) -> str:
        return str(region.code)


class OrderSerializer(serializers.ModelSerializer[Order]):
    region = RegionField(max_length=40, help_text="The region's code.")
    boxes = BoxesSerializer(source="*")
    latitude = FiniteField(min_value=-90, max_value=90, required=False, allow_null=True)
    longitude = FiniteField(min_value=-180, max_value=180, required=False, allow_null=True)
    # In UTC, so that it goes into an address as it is.
    updated_at = serializers.DateTimeField(
        read_only=True, default_timezone=UTC, help_text="When the order or its status last changed."
    )
    erased_at = serializers.DateTimeField(
        read_only=True,
        allow_null=True,
        help_text="When its personal data was erased. Batches leave it erased.",
    )
    override_cut_off = serializers.BooleanField(
        write_only=True, required=False, help_text="For supervisors: take the order after the cut-off."
    )

    class Meta:
        model = Order
        fields = [
            *("reference", "date", "start", "end", "region", "mode", "boxes"),
            *("customer", "address", "postcode", "latitude", "longitude", "phone", "notes", "status"),
            *("updated_at", "erased_at", "override_cut_off"),
        ]
        read_only_fields = ["end", "status"]
        extra_kwargs = {"reference": {"validators": [validate_reference]}}  # The service checks for twins.

    def to_internal_value(self, data: Any) -> Any:
        refuse_unknown_keys(self, data)
        fields = super().to_internal_value(data)
        # An order that was read may be sent back, with a status that has moved on since.
        if data.get("status") == OrderStatus.CANCELLED and not (self.instance and self.instance.is_cancelled):
            raise serializers.ValidationError({"status": [_("To cancel an order, send DELETE.")]})
        return fields

    def validate_region(self, code: str) -> Region:
        try:
            return Regions().find(code)
        except Refused as refusal:
            raise serializers.ValidationError(refusal.message) from refusal
