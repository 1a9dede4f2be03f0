from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from fleet.models import Area
from fleet.sheets.text import clean
from orders.models import Product
from orders.products.file import NO_BOX

_MOST_AT_ONCE = 50


def _field_of(name: str, **options: Any) -> Any:
    model_field: Any = Product._meta.get_field(name)
    return model_field.formfield(validators=model_field.validators, **options)


class ProductForm(forms.Form):
    sku = _field_of("sku")
    name = _field_of("name")
    area = forms.ChoiceField(label=_("Area"), choices=[("", "–"), *Area.choices, (NO_BOX, _("Needs no box"))])
    units_per_box = _field_of("units_per_box", initial=None)

    def clean_area(self) -> str:
        return "" if self.cleaned_data["area"] == NO_BOX else str(self.cleaned_data["area"])

    def clean_sku(self) -> str:
        """As a file's cell is read, or it would never match one."""
        if not (sku := clean(self.cleaned_data["sku"]).strip()):
            raise forms.ValidationError(_("Give the product's SKU."))
        return sku

    def clean_name(self) -> str:
        return " ".join(clean(self.cleaned_data["name"]).split())


class UnknownProductForm(ProductForm):
    """One that is left as it came is passed over."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options | {"empty_permitted": True})
        for name in ("sku", "name"):
            self.fields[name].widget = forms.HiddenInput()
        self.fields["units_per_box"].help_text = ""
        if self.data.get(self.add_prefix("area")) == NO_BOX:
            self.fields["units_per_box"].required = False

    def has_changed(self) -> bool:
        return any(self.data.get(self.add_prefix(name)) for name in ("area", "units_per_box"))

    def clean_units_per_box(self) -> Any:
        return self.cleaned_data["units_per_box"] or 1


UnknownProducts = forms.formset_factory(
    UnknownProductForm, extra=0, max_num=_MOST_AT_ONCE, absolute_max=_MOST_AT_ONCE
)


class ProductFileForm(forms.Form):
    file = forms.FileField(
        label=_("Product file"),
        help_text=_("CSV or .xlsx, with the columns sku, name, area and units_per_box."),
        widget=forms.FileInput(attrs={"accept": ".csv,.tsv,.txt,.xlsx,.xlsm"}),
        error_messages={"required": _("Choose a file."), "empty": _("The file is empty.")},
    )
