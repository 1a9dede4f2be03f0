from typing import Any, cast

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import viewsets
from rest_framework.exceptions import PermissionDenied
from rest_framework.serializers import BaseSerializer

from fleet.api.access import caller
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
        late = self._overrides_cut_off(serializer)
        serializer.instance = services.add_order(serializer.validated_data, override_cut_off=late)

    def perform_update(self, serializer: BaseSerializer[Any]) -> None:
        late = self._overrides_cut_off(serializer)
        services.change_order(
            cast(Order, serializer.instance), serializer.validated_data, override_cut_off=late
        )

    def _overrides_cut_off(self, serializer: BaseSerializer[Any]) -> bool:
        asked: bool = serializer.validated_data.pop("override_cut_off", False)
        if asked and not caller(self.request).supervises:
            raise PermissionDenied(_("Only a supervisor may override the cut-off."))
        return asked

    def perform_destroy(self, instance: Order) -> None:
        services.cancel_order(instance)
