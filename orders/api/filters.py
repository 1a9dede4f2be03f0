import re
from datetime import UTC, datetime
from typing import Any

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.dateparse import parse_datetime
from django.utils.translation import gettext as _

from orders.filters import OrderFilter, Unindexed
from orders.models import Order, OrderStatus

_LOST_PLUS = re.compile(r"(:[0-9]{2}(?:\.[0-9]+)?) ([0-9]{2}:?[0-9]{2})$")  # In an address, + is a space.


class _MomentField(forms.CharField):
    def clean(self, value: Any) -> datetime | None:
        if not (text := super().clean(value)):
            return None
        try:
            if moment := parse_datetime(_LOST_PLUS.sub(r"\1+\2", text)):
                return (moment if moment.tzinfo else timezone.make_aware(moment)).astimezone(UTC)
        except (ValueError, OverflowError):
            pass
        raise forms.ValidationError(_("Give a time like 2030-03-14T09:00:00Z."))


class _MomentFilter(filters.DateTimeFilter):  # type: ignore[misc]
    field_class = _MomentField


class _Statuses(forms.SelectMultiple):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        return [status for given in data.getlist(name) for status in given.split(",") if status]


class OrderQuery(OrderFilter):
    status = filters.MultipleChoiceFilter(
        choices=OrderStatus.choices,
        widget=_Statuses,
        method="filter_status",
        help_text="For several, repeat it or put commas between.",
    )
    changed_since = _MomentFilter(
        "updated_at",
        "gt",
        help_text="Only orders added or changed after this time, in the order of their last change. To miss "
        "nothing, follow `next` to the end, then ask again with the last order's `updated_at`.",
    )

    def filter_status(self, orders: QuerySet[Order], name: str, statuses: list[str]) -> QuerySet[Order]:
        # Fewer orders have just changed than were ever delivered.
        if statuses and self.form.cleaned_data.get("changed_since"):
            return orders.alias(its_status=Unindexed("status")).filter(its_status__in=statuses)
        return orders.filter(status__in=statuses) if statuses else orders
