from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from fleet.forms import DayField
from fleet.models import Region, WeeklyWindow, WindowException
from orders.models import Order

_FIELDS = ("reference", "region", "mode", "dry", "fresh", "frozen")
_DETAILS = ("customer", "phone", "address", "postcode", "latitude", "longitude", "notes")


def _window_starts() -> list[tuple[str, str]]:
    """Of any day. The service says which of them the chosen date has."""
    starts = {
        *WeeklyWindow.objects.values_list("start", flat=True),
        *WindowException.objects.values_list("start", flat=True),
    }
    return [(f"{start:%H:%M}",) * 2 for start in sorted(filter(None, starts))]


class OrderForm(forms.Form):
    """Not a ModelForm: the service alone may change an order, and it needs the old values."""

    date = DayField(label=_("Date"))
    start = forms.TimeField(label=_("Window starting at"), widget=forms.Select)
    override_cut_off = forms.BooleanField(label=_("Take it even after the cut-off"), required=False)

    def __init__(self, data: Any, *, order: Order | None, may_override: bool) -> None:
        initial = (
            forms.model_to_dict(order) | {"start": f"{order.start:%H:%M}"} if order else {"mode": "home"}
        )
        super().__init__(data, initial=initial)
        self.fields |= forms.fields_for_model(Order, _FIELDS + _DETAILS)
        self.fields["reference"].disabled = order is not None
        starts = _window_starts()
        if order and (own := (initial["start"],) * 2) not in starts:
            starts.append(own)
        self.fields["start"].widget.choices = starts
        regions = Region.objects.filter(Q(is_active=True) | Q(pk=order.region_id if order else None))
        self.fields["region"] = forms.ModelChoiceField(regions, label=_("Region"))
        for field in Order._meta.fields:  # A model's own validators do not come with its form fields.
            if shown := self.fields.get(field.name):
                shown.validators += [each for each in field.validators if each not in shown.validators]
        if not may_override:
            del self.fields["override_cut_off"]
