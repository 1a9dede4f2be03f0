"""Many orders in one call."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from fleet.api.errors import by_field
from fleet.api.fields import refuse_unknown_keys, valid
from fleet.api.parsers import JSONParser
from fleet.models import ORDER_TAKERS
from orders.api import examples
from orders.api.serializers import BoxesSerializer, OrderSerializer
from orders.api.views import overrides_cut_off
from orders.batch.items import Item, Outcome
from orders.batch.service import MAX_ORDERS, store_batch
from orders.models import OrderStatus


class BatchParser(JSONParser):
    limit = 20 * 2**20  # 4 kB an order.


class BatchItemSerializer(OrderSerializer):
    """An order by its reference. A stored order keeps the fields that are left out; a new one needs `date`,
    `start`, `region`, `mode` and `boxes`."""

    region = serializers.CharField(max_length=40, required=False, help_text="The region's code.")  # type: ignore[assignment]
    boxes = BoxesSerializer(source="*", required=False, help_text="An area that is left out has no boxes.")
    status = serializers.ChoiceField(
        OrderStatus.choices, required=False, help_text='"cancelled" cancels it. Other values change nothing.'
    )
    override_cut_off = None  # type: ignore[assignment]

    class Meta(OrderSerializer.Meta):
        fields = [name for name in OrderSerializer.Meta.fields if name != "override_cut_off"]
        read_only_fields = ["end"]
        extra_kwargs: dict[str, Any] = OrderSerializer.Meta.extra_kwargs | {
            name: {"required": False} for name in ("date", "start", "mode")
        }

    def read(self, data: Any) -> Item:
        """Keeps the good fields of a faulty item, so that one answer can name their faults too."""
        try:
            refuse_unknown_keys(self, data)
            faults = {}
        except serializers.ValidationError as error:
            faults = by_field(error)
        if not isinstance(data, dict):
            return Item({}, {"": [_("An order is an object with at least a reference.")]})
        fields: dict[str, Any] = {}
        for name, field in self.fields.items():
            if not field.read_only and (name in data or field.required):
                try:
                    value = field.run_validation(field.get_value(data))
                    fields |= value if name == "boxes" else {name: value}
                except serializers.ValidationError as error:
                    faults |= by_field(serializers.ValidationError({name: error.detail}))
        return Item(fields, faults)


@extend_schema_field(BatchItemSerializer)
class _ItemField(serializers.Field[Any, Any, Any, Any]):
    def run_validation(self, data: Any = None) -> Any:
        return data


class BatchSerializer(serializers.Serializer[Any]):
    orders = serializers.ListField(child=_ItemField(), max_length=MAX_ORDERS)
    override_cut_off = serializers.BooleanField(
        required=False, help_text="For supervisors: take the orders after their cut-offs."
    )


class BatchResultSerializer(serializers.Serializer[Any]):
    reference = serializers.CharField()
    outcome = serializers.ChoiceField(
        Outcome.choices, help_text='"unknown": a cancellation of an order that Crateplan never had.'
    )
    status = serializers.ChoiceField(OrderStatus.choices)


class BatchResultsSerializer(serializers.Serializer[Any]):
    results = BatchResultSerializer(many=True, help_text="In the order in which they were sent.")


class OrderBatches(APIView):
    roles = ORDER_TAKERS
    parser_classes = [BatchParser]

    @extend_schema(
        summary="Add, change or cancel up to 5,000 orders",
        description="All or nothing, and safe to repeat. A refusal names every fault by the item's index and "
        "field, like `orders.17.boxes.dry`.",
        tags=["orders"],
        request=BatchSerializer,
        responses=BatchResultsSerializer,
        examples=[examples.BATCH, examples.BATCH_STORED],
    )
    def post(self, request: Request) -> Response:
        body = {"orders": request.data} if isinstance(request.data, list) else request.data
        asked = valid(BatchSerializer, body)
        late, reader = overrides_cut_off(request, asked), BatchItemSerializer()
        results = store_batch([reader.read(data) for data in asked["orders"]], override_cut_off=late)
        return Response({"results": [result._asdict() for result in results]})
