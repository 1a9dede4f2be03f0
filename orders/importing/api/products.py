from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from fleet.api.fields import refuse_unknown_keys
from fleet.api.schema import asking
from fleet.models import ORDER_TAKERS
from orders.models import Product
from orders.products.service import save_products


class ProductSerializer(serializers.ModelSerializer[Product]):
    class Meta:
        model = Product
        fields = ["sku", "name", "area", "units_per_box"]
        extra_kwargs = {
            "area": {"required": True, "help_text": "Empty for what needs no box."},
            "units_per_box": {"required": True},
        }

    def to_internal_value(self, data: Any) -> Any:
        refuse_unknown_keys(self, data)
        return super().to_internal_value(data)


class SavedProductsSerializer(serializers.Serializer[Any]):
    new = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()


class ProductListSerializer(serializers.Serializer[Any]):
    products = ProductSerializer(many=True)


@extend_schema_view(list=extend_schema(summary="List the products"))
class ProductViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Product]):
    roles = ORDER_TAKERS
    queryset = Product.objects.all()
    serializer_class = ProductSerializer

    @extend_schema(
        summary="Add or change products, by SKU",
        request=ProductListSerializer,
        responses={200: SavedProductsSerializer},
        examples=[
            asking(
                "Oats", {"products": [{"sku": "OATS", "name": "Oats", "area": "dry", "units_per_box": 16}]}
            )
        ],
    )
    def create(self, request: Request) -> Response:
        given = ProductListSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        return Response(save_products(given.validated_data["products"])._asdict())
