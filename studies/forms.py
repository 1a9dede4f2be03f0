from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from fleet.forms import DayField
from fleet.models import Strategy, Truck
from fleet.models.fields import validate_code
from fleet.models.rules import MAX_DAYS
from planning.models import Plan
from studies.analysis.changes import Changes
from studies.analysis.kinds import SCENARIO, STUDIES
from studies.analysis.knobs import KNOBS, MOST_TRUCKS_ADDED
from studies.analysis.wording import DEFAULT_WORKING_DAYS, MOST_WORKING_DAYS
from studies.services.requests import MAX_SEED, MAX_TIME_LIMIT

MAX_ID = 10**18
_PLANS_OFFERED = 30


def plans_on_offer(*chosen: object) -> list[Plan]:
    """The latest, and any older ones that are asked for by id."""
    plans = Plan.objects.select_related("run").defer("shortages", "difference")
    ids = [int(pk) for pk in map(str, chosen) if pk.isascii() and pk.isdecimal() and len(pk) < 19]
    return list(dict.fromkeys([*plans[:_PLANS_OFFERED], *plans.filter(pk__in=ids)]))


class BaseForm(forms.Form):
    plan = forms.TypedChoiceField(
        label=_("Start from"), required=False, coerce=lambda pk: Plan.objects.get(pk=pk), empty_value=None
    )
    start = DayField(label=_("First day"), required=False)
    days = forms.IntegerField(label=_("Days"), min_value=1, max_value=MAX_DAYS, required=False)
    strategy = forms.ChoiceField(
        label=_("Strategy"), choices=[("", _("The usual one")), *Strategy.choices], required=False
    )
    seed = forms.IntegerField(
        label=_("Seed"),
        min_value=0,
        max_value=MAX_SEED,
        required=False,
        help_text=_("The same seed draws the same orders."),
    )
    time_limit = forms.IntegerField(
        label=_("Time limit for each search, seconds"), min_value=1, max_value=MAX_TIME_LIMIT, required=False
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        plans = plans_on_offer(self["plan"].value())
        self.fields["plan"].choices = [  # type: ignore[attr-defined]
            ("", _("The orders of these days")),
            *((plan.pk, f"{plan}: {plan.run.period}") for plan in plans),
        ]


class StudyForm(BaseForm):
    kind = forms.ChoiceField(choices=[(name, kind.title) for name, kind in STUDIES.items()])


class ScenarioForm(BaseForm):
    name = forms.CharField(label=_("Name"), max_length=100, required=False, validators=[validate_code])
    new_strategy = forms.ChoiceField(
        label=_("Other strategy"), choices=[("", _("No change")), *Strategy.choices], required=False
    )
    trucks_removed = forms.MultipleChoiceField(
        label=_("Trucks taken away"), required=False, widget=forms.CheckboxSelectMultiple
    )
    trucks_added = forms.IntegerField(
        label=_("Trucks added"), min_value=0, max_value=MOST_TRUCKS_ADDED, required=False
    )
    added_like = forms.ChoiceField(label=_("The added ones are like"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, knob in KNOBS.items():
            self.fields[name] = forms.FloatField(
                label=knob.label, help_text=knob.help, min_value=0, max_value=knob.most, required=False
            )
        trucks = [
            (code, code) for code in Truck.objects.filter(is_active=True).values_list("code", flat=True)
        ]
        self.fields["trucks_removed"].choices = trucks  # type: ignore[attr-defined]
        self.fields["added_like"].choices = [("", _("A truck of middling size")), *trucks]  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        given = dict(self.cleaned_data)
        changes = {
            name: given.pop(name, None) for name in (*KNOBS, "trucks_removed", "trucks_added", "added_like")
        }
        changes["strategy"] = given.pop("new_strategy", None)
        return given | {"kind": SCENARIO, "changes": Changes.from_json(changes)}


class YearForm(forms.Form):
    working_days = forms.IntegerField(
        label=_("Working days in a year"), min_value=1, max_value=MOST_WORKING_DAYS
    )

    def __init__(self, query: dict[str, Any]) -> None:
        super().__init__({"working_days": DEFAULT_WORKING_DAYS} | query)

    @property
    def days(self) -> int:
        days: int = self.cleaned_data["working_days"] if self.is_valid() else DEFAULT_WORKING_DAYS
        return days


class _IdsField(forms.Field):
    widget = forms.MultipleHiddenInput

    def clean(self, value: Any) -> list[int]:
        return [forms.IntegerField(min_value=1, max_value=MAX_ID).clean(each) for each in value or ()]


class ComparisonForm(forms.Form):
    plan = _IdsField()
    scenario = _IdsField()
    variant = _IdsField()


class HistoryForm(forms.Form):
    first_day = DayField(label=_("From"))
    last_day = DayField(label=_("To"))
