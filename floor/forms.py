from datetime import timedelta
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fleet.forms import DayField
from fleet.models import Area
from floor.models import Action
from floor.services.picks.roster import pickers
from orders.models import MAX_BOXES_PER_AREA
from planning.models import Failure

_YEAR = 366 * 24 * 3600


class ViewForm(forms.Form):
    """Which part of the floor a page shows. What is not valid counts as not asked."""

    date = DayField(required=False)
    start = forms.TimeField(required=False)
    area = forms.ChoiceField(choices=Area.choices, required=False)
    order = forms.CharField(required=False, strip=False)
    truck = forms.CharField(required=False, strip=False)

    def asked(self, *names: str) -> dict[str, Any]:
        self.is_valid()
        return {name: value for name in names if (value := self.cleaned_data.get(name)) not in (None, "")}


class SendingForm(forms.Form):
    """What a phone's outbox adds to each tap."""

    key = forms.UUIDField(required=False)
    # Seconds rather than a time, so that a phone's wrong clock does not matter.
    waited = forms.IntegerField(required=False)

    def clean(self) -> dict[str, Any]:
        given = dict(self.cleaned_data)
        if (waited := given.pop("waited", None)) is not None:
            given["made_at"] = timezone.now() - timedelta(seconds=min(max(waited, 0), _YEAR))
        return given


class TapForm(SendingForm):
    action = forms.ChoiceField(choices=Action.choices)
    reference = forms.CharField(max_length=64, required=False, strip=False)
    area = forms.ChoiceField(choices=Area.choices, required=False)
    boxes = forms.IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, required=False)
    date = DayField(required=False)
    start = forms.TimeField(required=False)
    failure = forms.ChoiceField(choices=Failure.choices, required=False)
    note = forms.CharField(max_length=500, required=False)


class ScanForm(SendingForm):
    code = forms.CharField(max_length=500)


class SeenForm(forms.Form):
    date = DayField()
    version = forms.CharField(max_length=40)


class PeriodForm(forms.Form):
    first_day = DayField(label=_("From"))
    last_day = DayField(label=_("To"))


class AbsenceForm(forms.Form):
    picker = forms.ModelChoiceField(pickers(), label=_("Picker"))
    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"), required=False, help_text=_("Empty: just that day."))
    start = forms.TimeField(label=_("Away from"), required=False, widget=forms.TimeInput({"type": "time"}))
    end = forms.TimeField(
        label=_("Away until"),
        required=False,
        widget=forms.TimeInput({"type": "time"}),
        help_text=_("Both empty: all day."),
    )
