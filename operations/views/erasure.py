"""A customer asks to be forgotten."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import show_refusal
from fleet.models import SUPERVISORS, PlanningRules
from operations.erasure import finding
from operations.erasure.erasing import erase_on_request


class SearchForm(forms.Form):
    search = forms.CharField(
        label=_("Name, phone, address or an order's reference"), max_length=200, widget=forms.SearchInput
    )


@for_roles(*SUPERVISORS)
def erasure(request: Request) -> HttpResponse:
    if request.method == "POST":
        ticked = ",".join(request.POST.getlist("orders")).split(",")[: finding.MOST_ORDERS * 2]
        if count := erase_on_request([int(pk) for pk in ticked if pk.isdecimal() and len(pk) < 18]):
            done = ngettext(
                "The personal data of %(count)d order is erased.",
                "The personal data of %(count)d orders is erased.",
                count,
            )
            messages.success(request, done % {"count": count})
            return redirect("erasure")
        messages.error(request, _("Tick whose data to erase."))
    form = SearchForm(request.GET if "search" in request.GET else None)
    context: dict[str, Any] = {"form": form, "days": PlanningRules.current().keep_personal_data_days}
    if form.is_valid():
        try:
            context["customers"] = finding.by_customer(finding.find_orders(form.cleaned_data["search"]))
        except Refused as refusal:
            show_refusal(form, refusal)
    return render(request, "operations/erasure.html", context)
