"""The audit trail's filters, for the page and the API."""

from datetime import date

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from fleet import audit, clock
from fleet.forms import DayField
from fleet.models import AuditEntry


class _DayFilter(filters.DateFilter):  # type: ignore[misc]
    field_class = DayField


class AuditFilter(filters.FilterSet):  # type: ignore[misc]
    search = filters.CharFilter(
        "label",
        "icontains",
        label=_("Search"),
        widget=forms.SearchInput(attrs={"placeholder": _("Reference or code")}),
    )
    kind = filters.CharFilter(label=_("What"), help_text="Like order, plan, truck or user.")
    action = filters.ChoiceFilter(
        choices=list(audit.ACTIONS.items()), label=_("Action"), empty_label=_("Any")
    )
    by = filters.CharFilter("by__username", label=_("Who"), help_text="A username.")
    date_from = _DayFilter(method="filter_from", label=_("From"))
    date_to = _DayFilter(method="filter_to", label=_("To"))

    class Meta:
        model = AuditEntry
        fields: list[str] = []

    def filter_from(self, entries: QuerySet[AuditEntry], name: str, day: date) -> QuerySet[AuditEntry]:
        return entries.filter(at__gte=clock.moment(day, clock.MIDNIGHT))

    def filter_to(self, entries: QuerySet[AuditEntry], name: str, day: date) -> QuerySet[AuditEntry]:
        return entries.filter(at__lt=clock.end_moment(day, clock.MIDNIGHT))
