from django import forms
from django.utils.translation import gettext_lazy as _

from fleet.sheets.dates import DateOrder


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("Order file"),
        help_text=_("CSV, TSV or an Excel workbook (.xlsx), with one order a row."),
        widget=forms.FileInput(attrs={"accept": ".csv,.tsv,.txt,.xlsx,.xlsm"}),
        error_messages={"required": _("Choose a file."), "empty": _("The file is empty.")},
    )
    date_order = forms.TypedChoiceField(
        choices=[(order.value, order.value) for order in DateOrder],
        coerce=DateOrder,
        empty_value=None,
        required=False,
    )
    dry_run = forms.BooleanField(label=_("Only check the file, and store nothing"), required=False)
