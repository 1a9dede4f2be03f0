import re
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from fleet import audit
from fleet.admin.grid import GridAdmin
from fleet.admin.links import sheet_link
from fleet.models import Postcode, Region


class RegionForm(forms.ModelForm[Region]):
    postcode_list = forms.CharField(
        label=_("Postcodes"),
        required=False,
        widget=forms.Textarea({"rows": 3}),
        help_text=_("Separated by commas or lines. They find the region of an order that names none."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["postcode_list"] = _postcodes(self.instance)

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if (given.get("store_latitude") is None) != (given.get("store_longitude") is None):
            self.add_error(None, _("Give both the store's latitude and its longitude, or neither."))
        return super().clean() or given

    def clean_wiggle_factor(self) -> Decimal:
        factor: Decimal = self.cleaned_data["wiggle_factor"]
        if factor < 1:
            raise forms.ValidationError(
                _("No road is shorter than a straight line. Give 1 or more, like 1.3.")
            )
        return factor

    def clean_postcode_list(self) -> set[str]:
        entries = re.split(r"[,;\n]", self.cleaned_data["postcode_list"])
        codes = {"".join(entry.split()).upper() for entry in entries} - {""}
        if too_long := [code for code in codes if len(code) > 12]:
            raise forms.ValidationError(
                _("%(code)s is too long. Is a comma missing?") % {"code": too_long[0]}
            )
        if taken := Postcode.objects.filter(code__in=codes).exclude(region=self.instance.pk).first():
            raise forms.ValidationError(
                _("%(code)s belongs to %(region)s.") % {"code": taken, "region": taken.region}
            )
        return codes


def _postcodes(region: Region) -> str:
    return ", ".join(postcode.code for postcode in region.postcodes.all())


@admin.register(Region)
class RegionAdmin(GridAdmin):
    links = [sheet_link("regions")]
    form = RegionForm
    fields = [
        "code",
        "name",
        "store",
        ("store_latitude", "store_longitude"),
        "round_trip_km",
        "radius_km",
        "wiggle_factor",
        "postcode_list",
        "is_active",
    ]
    list_display = [
        "code",
        "name",
        "round_trip_km",
        "radius_km",
        "wiggle_factor",
        "postcode_summary",
        "is_active",
    ]
    list_editable = ["round_trip_km", "radius_km", "wiggle_factor"]
    search_fields = ["code", "name", "store", "postcodes__code"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Region]:
        return super().get_queryset(request).prefetch_related("postcodes")

    @admin.display(description=_("postcodes"))
    def postcode_summary(self, region: Region) -> str:
        return Truncator(_postcodes(region)).chars(40)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        if (codes := form.cleaned_data.get("postcode_list")) is not None:
            region = form.instance
            before, after = _postcodes(region), ", ".join(sorted(codes))
            if set(before.split(", ")) - {""} != codes:
                region.postcodes.all().delete()
                Postcode.objects.bulk_create(Postcode(region=region, code=code) for code in codes)
                audit.record(region, "changed", {"postcodes": (before, after)})
