"""A model admin's `links` become buttons above its list."""

from typing import NamedTuple

from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise


class Link(NamedTuple):
    label: StrOrPromise
    address: StrOrPromise


def sheet_link(sheet: str) -> Link:
    return Link(_("Import or export a spreadsheet"), reverse_lazy("set_up_sheet", args=[sheet]))
