from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from fleet.models import User
from fleet.models.fields import validate_code
from fleet.sheets.dates import DateOrder
from orders.importing.columns import FIELDS, LINE_ITEM_FIELDS
from orders.models import ImportProfile

DATE_ORDERS = [
    ("", _("As the file shows; ask if it does not")),
    (DateOrder.DAY_FIRST.value, _("Day first: 03/04 is 3 April")),
    (DateOrder.MONTH_FIRST.value, _("Month first: 03/04 is 4 March")),
]
_FIELD_CHOICES = [("", _("Not read")), *FIELDS.items(), (_("Shop exports"), list(LINE_ITEM_FIELDS.items()))]


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("Order file"),
        help_text=_(
            "CSV, TSV or an Excel workbook (.xlsx). You will see a preview before anything is stored."
        ),
        widget=forms.FileInput(attrs={"accept": ".csv,.tsv,.txt,.xlsx,.xlsm"}),
        error_messages={"required": _("Choose a file."), "empty": _("The file is empty.")},
    )

    def __init__(self, *args: Any, user: User) -> None:
        super().__init__(*args)
        if (profiles := ImportProfile.objects.of(user)).exists():
            self.fields["profile"] = forms.ModelChoiceField(
                profiles, label=_("Profile"), empty_label=_("Recognise it by the columns"), required=False
            )


class DateOrderForm(forms.Form):
    date_order = forms.ChoiceField(label=_("Dates"), choices=DATE_ORDERS, required=False)


class ColumnsForm(DateOrderForm):
    save_as = forms.CharField(
        label=_("Save as a profile"),
        help_text=_("Name the source, like “Web shop”. Its next files are then read the same way."),
        max_length=100,
        validators=[validate_code],
        required=False,
    )

    def __init__(self, *args: Any, columns: list[dict[str, Any]], **options: Any) -> None:
        super().__init__(*args, **options)
        self._columns = {f"column_{number}": column for number, column in enumerate(columns)}
        for name, column in self._columns.items():
            self.fields[name] = forms.ChoiceField(
                label=column["name"], choices=_FIELD_CHOICES, initial=column["field"], required=False
            )

    @property
    def rows(self) -> list[tuple[forms.BoundField, list[str]]]:
        return [(self[name], column["samples"]) for name, column in self._columns.items()]

    @property
    def chosen(self) -> dict[str, str]:
        return {column["name"]: self.cleaned_data[name] for name, column in self._columns.items()}


class ConfirmForm(forms.Form):
    version = forms.IntegerField()
    good_rows_only = forms.BooleanField(required=False)
