from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import viewsets
from rest_framework.serializers import BaseSerializer

from fleet.models import ORDER_TAKERS
from orders import services
from orders.api.serializers import OrderSerializer
from orders.filters import OrderFilter
from orders.models import Order


@extend_schema_view(
    list=extend_schema(summary="List orders, oldest first"),
    create=extend_schema(summary="Add an order"),
    retrieve=extend_schema(summary="Read an order"),
    partial_update=extend_schema(summary="Change an order"),
    destroy=extend_schema(summary="Cancel an order; it stays readable"),
)
class OrderViewSet(viewsets.ModelViewSet[Order]):
    roles = ORDER_TAKERS
    queryset = Order.objects.select_related("region")
    serializer_class = OrderSerializer
    filterset_class = OrderFilter
    lookup_field = "reference"
    lookup_value_regex = r"[^\x00]*[^/\x00]"  # Shops put slashes and dots in references.
    http_method_names = ["get", "post", "patch", "delete", "head", "options"]

    def perform_create(self, serializer: BaseSerializer[Any]) -> None:
        serializer.instance = services.add_order(serializer.validated_data)

    def perform_update(self, serializer: BaseSerializer[Any]) -> None:
        services.change_order(serializer.instance, serializer.validated_data)  # type: ignore[arg-type]

    def perform_destroy(self, instance: Order) -> None:
        services.cancel_order(instance)
