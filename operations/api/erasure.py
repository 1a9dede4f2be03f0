from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from fleet.api.fields import valid
from fleet.api.schema import asking
from fleet.errors import Refused
from fleet.models import ORDER_TAKERS
from operations.erasure import finding
from operations.erasure.erasing import erase_on_request
from orders.models import Order


class CustomerSearchSerializer(serializers.Serializer[Any]):
    search = serializers.CharField(max_length=200, help_text="A name, a phone, an address or a reference.")


class FoundOrderSerializer(serializers.ModelSerializer[Order]):
    class Meta:
        model = Order
        fields = read_only_fields = [
            "reference",
            "date",
            "status",
            "customer",
            "address",
            "phone",
            "erased_at",
        ]


class FoundOrdersSerializer(serializers.Serializer[Any]):
    orders = FoundOrderSerializer(many=True)


class CustomerSearch(APIView):
    roles = ORDER_TAKERS

    @extend_schema(
        summary="Find a customer's orders",
        description="It changes nothing. It is a POST so that the name stays out of proxies' logs.",
        request=CustomerSearchSerializer,
        responses=FoundOrdersSerializer,
        examples=[asking("By phone", {"search": "+34 555 010 203"})],
    )
    def post(self, request: Request) -> Response:
        orders = finding.find_orders(valid(CustomerSearchSerializer, request.data)["search"])
        return Response(FoundOrdersSerializer({"orders": orders}).data)


class ErasureSerializer(serializers.Serializer[Any]):
    references = serializers.ListField(
        child=serializers.CharField(max_length=64), min_length=1, max_length=finding.MOST_ORDERS
    )


class ErasedSerializer(serializers.Serializer[Any]):
    erased = serializers.IntegerField(help_text="Orders, with the parts that were split off them.")


class Erasure(APIView):
    roles = ORDER_TAKERS

    @extend_schema(
        summary="Erase the personal data of some orders for good",
        request=ErasureSerializer,
        responses=ErasedSerializer,
        examples=[asking("One order", {"references": ["A-0990"]})],
    )
    def post(self, request: Request) -> Response:
        references = valid(ErasureSerializer, request.data)["references"]
        ids = dict(Order.objects.filter(reference__in=references).values_list("reference", "pk"))
        if unknown := [reference for reference in references if reference not in ids]:
            faults = [_("There is no order %(reference)s.") % {"reference": each} for each in unknown]
            raise Refused(_("Nothing is erased, since some references are unknown."), {"references": faults})
        return Response({"erased": erase_on_request(ids.values())})
