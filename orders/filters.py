"""The order list's filters, for the page and the API."""

import django_filters as filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from fleet.forms import DayInput
from orders.models import Mode, Order, OrderStatus


class OrderFilter(filters.FilterSet):  # type: ignore[misc]
    search = filters.CharFilter(
        method="filter_search",
        label=_("Search"),
        widget=forms.SearchInput(attrs={"placeholder": _("Reference, name, address, phone")}),
    )
    date = filters.DateFilter(label=_("Date"), widget=DayInput)
    date_from = filters.DateFilter("date", "gte", label=_("From"), widget=DayInput)
    date_to = filters.DateFilter("date", "lte", label=_("To"), widget=DayInput)
    start = filters.TimeFilter(label=_("Window starts"))
    region = filters.CharFilter("region__code", "iexact", label=_("Region"))
    mode = filters.ChoiceFilter(choices=Mode.choices, label=_("Mode"), empty_label=_("Any"))
    status = filters.ChoiceFilter(choices=OrderStatus.choices, label=_("Status"), empty_label=_("Any"))

    class Meta:
        model = Order
        fields: list[str] = []

    def filter_search(self, orders: QuerySet[Order], name: str, text: str) -> QuerySet[Order]:
        return orders.filter(
            Q(reference__icontains=text)
            | Q(customer__icontains=text)
            | Q(address__icontains=text)
            | Q(phone__icontains=text)
        )
