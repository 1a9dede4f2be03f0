from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from fleet.models import PlanningRules


class PlanningRulesForm(forms.ModelForm[PlanningRules]):
    def clean_max_occupancy_spread(self) -> Decimal:
        share: Decimal = self.cleaned_data["max_occupancy_spread"]
        if share > 1:
            raise forms.ValidationError(_("Give a share from 0 to 1: for 38 points, 0.38."))
        return share


@admin.register(PlanningRules)
class PlanningRulesAdmin(admin.ModelAdmin[PlanningRules]):
    form = PlanningRulesForm
    fieldsets = [
        (None, {"fields": ["strategy", "days", "time_limit", "max_advance_hours", "max_home_stops"]}),
        (
            _("Leveling"),
            {
                "fields": [
                    "max_occupancy_spread",
                    "occupancy_scope",
                    "max_pay_spread",
                    "max_leveling_premium",
                    "pay_look_back_days",
                ]
            },
        ),
        (_("Planning again"), {"fields": ["daily_draft_at", "min_saving", "approves_calm_fits"]}),
        (_("Personal data"), {"fields": ["keep_personal_data_days"]}),
    ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect("admin:fleet_planningrules_change", PlanningRules.current().pk)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
