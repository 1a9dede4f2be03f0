"""The order list's filters, for the page and the API."""

from typing import Any

import django_filters as filters
from django import forms
from django.db.models import Func, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from fleet.errors import Refused
from fleet.forms import DayInput
from fleet.models import Region
from orders.booking import Regions
from orders.models import Mode, Order, OrderStatus

DATE_FILTERS = ("date", "date_from", "date_to")
_ISO_ONLY = ["%Y-%m-%d"]  # What 03/04/2030 means would depend on the caller's language.


class Unindexed(Func):
    """Keeps SQLite off a column's index. It would prefer all of a region's history to a range of days."""

    template = "%(expressions)s"

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, template="+%(expressions)s", **context)


class _RegionField(forms.CharField):
    def clean(self, value: Any) -> Region | None:
        try:
            return Regions().find(code) if (code := super().clean(value)) else None
        except Refused as refusal:
            raise forms.ValidationError(refusal.message) from refusal


class _RegionFilter(filters.CharFilter):  # type: ignore[misc]
    field_class = _RegionField

    def filter(self, orders: QuerySet[Order], region: Region | None) -> QuerySet[Order]:
        return orders.alias(its_region=Unindexed("region")).filter(its_region=region.pk) if region else orders


class OrderFilter(filters.FilterSet):  # type: ignore[misc]
    search = filters.CharFilter(
        method="filter_search",
        label=_("Search"),
        max_length=500,
        widget=forms.SearchInput(attrs={"placeholder": _("Reference, name, address, phone")}),
    )
    date = filters.DateFilter(label=_("Date"), widget=DayInput, input_formats=_ISO_ONLY)
    date_from = filters.DateFilter("date", "gte", label=_("From"), widget=DayInput, input_formats=_ISO_ONLY)
    date_to = filters.DateFilter("date", "lte", label=_("To"), widget=DayInput, input_formats=_ISO_ONLY)
    start = filters.TimeFilter(label=_("Window starts"))
    region = _RegionFilter(label=_("Region"), max_length=40)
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
