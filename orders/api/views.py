from functools import cached_property
from typing import Any, cast

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import viewsets
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.serializers import BaseSerializer

from fleet.api.access import caller
from fleet.api.paging import Paging
from fleet.models import ORDER_TAKERS
from orders import services
from orders.api import examples
from orders.api.filters import OrderQuery
from orders.api.paging import ByLastChange, OldestFirst
from orders.api.serializers import OrderSerializer
from orders.models import Order
from orders.whole_orders import cancel_whole, change_whole


def overrides_cut_off(request: Request, fields: dict[str, Any]) -> bool:
    """Takes the wish out of the fields."""
    asked: bool = fields.pop("override_cut_off", False)
    if asked and not caller(request).supervises:
        raise PermissionDenied(_("Only a supervisor may override the cut-off."))
    return asked


@extend_schema_view(
    list=extend_schema(
        summary="List orders, oldest first, or those changed since a time",
        parameters=examples.FILTERS,
        examples=[examples.STORED],
    ),
    create=extend_schema(summary="Add an order", examples=[examples.NEW, examples.STORED]),
    retrieve=extend_schema(summary="Read an order", examples=[examples.STORED]),
    partial_update=extend_schema(summary="Change an order", examples=[examples.CHANGE, examples.STORED]),
    destroy=extend_schema(summary="Cancel an order; it stays readable"),
)
class OrderViewSet(viewsets.ModelViewSet[Order]):
    roles = ORDER_TAKERS
    queryset = Order.objects.prefetch_related("region")  # A join would tempt SQLite to go region by region.
    serializer_class = OrderSerializer
    filterset_class = OrderQuery
    lookup_field = "reference"
    lookup_value_regex = r"[^\x00]*[^/\x00]"  # Shops put slashes and dots in references.
    http_method_names = ["get", "post", "patch", "delete", "head", "options"]

    @cached_property
    def paginator(self) -> Paging:
        is_polling = self.request and self.request.query_params.get("changed_since", "").strip()
        return ByLastChange() if is_polling else OldestFirst()

    def filter_queryset(self, queryset: Any) -> Any:
        return super().filter_queryset(queryset) if self.action == "list" else queryset

    def perform_create(self, serializer: BaseSerializer[Any]) -> None:
        late = overrides_cut_off(self.request, serializer.validated_data)
        serializer.instance = services.add_order(serializer.validated_data, override_cut_off=late)

    def perform_update(self, serializer: BaseSerializer[Any]) -> None:
        late = overrides_cut_off(self.request, serializer.validated_data)
        change_whole(cast(Order, serializer.instance), serializer.validated_data, override_cut_off=late)

    def perform_destroy(self, instance: Order) -> None:
        cancel_whole(instance)
