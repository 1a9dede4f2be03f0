from typing import Any

from django import forms
from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from fleet.admin.grid import GridAdmin
from fleet.admin.links import sheet_link
from fleet.models import PayAdjustment, Truck, TruckException, TruckShift

_COMPARTMENTS = ("dry_capacity", "fresh_capacity", "frozen_capacity")
_TARIFFS = ("km_cost", "box_cost", "home_charge", "pickup_charge", "hire_per_day")


class ShiftInline(admin.TabularInline[TruckShift, Truck]):
    model = TruckShift
    fields = ["weekday", "start", "end", *_COMPARTMENTS]
    verbose_name_plural = _("Weekly shifts. With none, the truck is on the road in every window")
    extra = 0


class TruckForm(forms.ModelForm[Truck]):
    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if all(given.get(name) == 0 for name in _COMPARTMENTS):
            self.add_error(None, _("A truck needs room in at least one compartment."))
        others = Truck.objects.exclude(pk=self.instance.pk)
        if given.get("driver") and (other := others.filter(driver=given["driver"]).first()):
            self.add_error(
                "driver", _("They drive %(truck)s. Take them off that truck first.") % {"truck": other}
            )
        return super().clean() or given


@admin.register(Truck)
class TruckAdmin(GridAdmin):
    links = [sheet_link("trucks")]
    form = TruckForm
    fieldsets = [
        (None, {"fields": ["code", "name", "driver", "joined", "is_active"]}),
        (_("Compartments"), {"fields": [_COMPARTMENTS]}),
        (_("Tariffs"), {"fields": _TARIFFS}),
    ]
    inlines = [ShiftInline]
    list_display = ["code", "driver", *_COMPARTMENTS, *_TARIFFS, "is_active"]
    list_editable = [*_COMPARTMENTS, *_TARIFFS]
    list_select_related = ["driver"]
    search_fields = ["code", "name", "driver__username"]
    save_as = True


@admin.register(TruckException)
class TruckExceptionAdmin(admin.ModelAdmin[TruckException]):
    fieldsets = [
        (
            None,
            {"fields": ["truck", ("first_day", "last_day"), ("start", "end"), "is_on_the_road", "reason"]},
        ),
        (_("Compartments, where they differ from the usual"), {"fields": [_COMPARTMENTS]}),
    ]
    list_display = ["truck", "first_day", "last_day", "start", "end", "is_on_the_road", "reason"]
    list_filter = ["is_on_the_road", "truck"]
    search_fields = ["truck__code", "reason"]
    date_hierarchy = "first_day"


@admin.register(PayAdjustment)
class PayAdjustmentAdmin(admin.ModelAdmin[PayAdjustment]):
    list_display = ["truck", "date", "amount", "reason"]
    list_filter = ["truck"]
    search_fields = ["truck__code", "reason"]
    date_hierarchy = "date"
