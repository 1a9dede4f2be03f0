from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from fleet.forms import DayField
from fleet.models import Area, Strategy, Truck
from fleet.models.fields import MAX_BOXES
from fleet.models.rules import MAX_DAYS, MAX_TIME_LIMIT
from planning.services.overrule import Target


class RunForm(forms.Form):
    start = DayField(label=_("First day"))
    days = forms.IntegerField(label=_("Days"), min_value=1, max_value=MAX_DAYS)
    strategy = forms.ChoiceField(
        label=_("Strategy"),
        choices=Strategy.choices,
        help_text=_(
            "Leveling shares the work fairly among own staff and trucks. Hiring uses as few as pays."
        ),
    )
    time_limit = forms.IntegerField(
        label=_("Time limit, seconds"),
        min_value=1,
        max_value=MAX_TIME_LIMIT,
        help_text=_("It ends sooner when the plan is proven within 0.1% of the best."),
    )
    afresh = forms.BooleanField(
        label=_("Plan afresh"),
        required=False,
        help_text=_("Move approved work for any saving, however small."),
    )
    release_pins = forms.BooleanField(label=_("Ignore the pins of the plan in force"), required=False)


class ApprovalForm(forms.Form):
    accept_shortages = forms.BooleanField(required=False)
    revision = forms.IntegerField(required=False)


class RemedyForm(forms.Form):
    shortage = forms.IntegerField(min_value=0)
    remedy = forms.IntegerField(min_value=0)


class OverruleForm(forms.Form):
    order = forms.CharField(required=False, strip=False)
    area = forms.ChoiceField(choices=Area.choices, required=False)
    window = forms.CharField(required=False)
    truck = forms.CharField(required=False, strip=False)
    to = forms.CharField(required=False, strip=False)
    pinned = forms.BooleanField(required=False)

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        return given | {
            "target": Target(*(given.get(name, "") for name in ("order", "area", "window", "truck")))
        }


class BreakdownForm(forms.Form):
    truck = forms.ModelChoiceField(Truck.objects.filter(is_active=True), label=_("Truck"))
    first_day = DayField(label=_("Off the road from"), help_text=_("Today means from now on."))
    last_day = DayField(label=_("Up to and including"), required=False, help_text=_("Empty: just that day."))


class PickersMissingForm(forms.Form):
    area = forms.TypedChoiceField(label=_("Area"), choices=Area.choices, coerce=Area)
    day = DayField(label=_("Day"))
    start = forms.TimeField(
        label=_("Window starting at"),
        required=False,
        widget=forms.TimeInput({"type": "time"}),
        help_text=_("Empty: all windows that are left of the day."),
    )
    pickers = forms.IntegerField(label=_("Pickers missing"), min_value=1, max_value=1000, required=False)
    boxes = forms.IntegerField(
        label=_("Or boxes fewer per window"), min_value=1, max_value=MAX_BOXES, required=False
    )


class PeriodForm(forms.Form):
    first_day = DayField(label=_("From"))
    last_day = DayField(label=_("To"))
    truck = forms.ModelChoiceField(
        Truck.objects.all(), to_field_name="code", label=_("Truck"), required=False, empty_label=_("All")
    )
