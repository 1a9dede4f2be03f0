"""Which orders the list shows, without reading the history unless it is asked for."""

from functools import cached_property

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils import timezone

from orders.filters import DATE_FILTERS, OrderFilter
from orders.models import Order

MOST_COUNTED = 10_000
_PAGE_SIZE = 50
_SOONEST_FIRST = ("date", "start", "reference")


class _HistoryPaginator(Paginator[Order]):
    @cached_property
    def count(self) -> int:
        assert isinstance(self.object_list, QuerySet)
        return self.object_list.order_by().values("pk")[: MOST_COUNTED + 1].count()


class Listing:
    """Today and later, or the dates given. All dates if `earlier` is set, or if only earlier orders match."""

    def __init__(self, query: QueryDict) -> None:
        filters = OrderFilter(query, Order.objects.prefetch_related("region"))
        matching = filters.qs if filters.is_valid() else Order.objects.none()
        coming = matching.filter(date__gte=timezone.localdate())
        has_dates = any(query.get(name) for name in DATE_FILTERS)
        self.form, self._page_number = filters.form, query.get("page")
        self.is_filtered = any(query.get(name) for name in OrderFilter.base_filters)
        self.wants_earlier = bool(query.get("earlier"))
        self.is_widened = self.is_filtered and not (has_dates or self.wants_earlier or coming.exists())
        self.is_of_all_dates = self.is_widened or (self.wants_earlier and not has_dates)
        self.is_from_today = not (has_dates or self.is_of_all_dates)
        self.orders: QuerySet[Order] = (coming if self.is_from_today else matching).order_by(*_SOONEST_FIRST)
        if self.is_of_all_dates:
            self.orders = self.orders.reverse()

    @cached_property
    def page(self) -> Page[Order]:
        paginator = _HistoryPaginator if self.is_of_all_dates else Paginator
        return paginator(self.orders, _PAGE_SIZE).get_page(self._page_number)

    @property
    def more_than(self) -> int | None:
        """Where the counting stopped, if it did."""
        return MOST_COUNTED if self.is_of_all_dates and self.page.paginator.count > MOST_COUNTED else None
