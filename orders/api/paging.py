"""Pages of orders that neither skip nor repeat one while others arrive and change."""

import re
from datetime import UTC, datetime, timedelta
from typing import Any

from django.db.models import F, QuerySet
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from fleet.api.paging import Paging
from orders.models import Order

_EPOCH, _TICK = datetime(1970, 1, 1, tzinfo=UTC), timedelta(microseconds=1)
_PLACE = re.compile(r"([0-9]{1,17})-([0-9]{1,18})")


class OldestFirst(Paging):
    ordering = "place"

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any] | None:
        # With "+ 0" the database finds the days and sorts them, and does not walk the history in id order.
        starts_late = request.query_params.get("date") or request.query_params.get("date_from")
        place = F("id") + 0 if starts_late else F("id")
        return super().paginate_queryset(queryset.annotate(place=place), request, view)


class ByLastChange(Paging):
    """The cursor is the last order's time and id: a batch gives thousands of orders the same time.

    An order that changes moves behind every cursor (see `change_time`), so there is no way back.
    """

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        size = self.get_page_size(request) or self.page_size
        orders = list(self._after_cursor(queryset, request).order_by("updated_at", "id")[: size + 1])
        self._next = None
        if len(orders) > size:
            last = orders[size - 1]
            cursor = f"{(last.updated_at - _EPOCH) // _TICK}-{last.pk}"
            self._next = replace_query_param(request.build_absolute_uri(), self.cursor_query_param, cursor)
        return orders[:size]

    def _after_cursor(self, orders: QuerySet[Order], request: Request) -> QuerySet[Order]:
        if not (cursor := request.query_params.get(self.cursor_query_param)):
            return orders
        if not (place := _PLACE.fullmatch(cursor)):
            raise NotFound(self.invalid_cursor_message)
        moment = _EPOCH + int(place[1]) * _TICK
        return orders.filter(updated_at__gte=moment).exclude(updated_at=moment, id__lte=int(place[2]))

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"next": self._next, "previous": None, "results": data})
