from datetime import timedelta

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import show_refusal
from fleet.models import SUPERVISORS
from fleet.sheets.writing import XLSX
from planning.forms import PeriodForm
from planning.services.pay import statements
from planning.services.pay_workbook import pay_workbook
from planning.views.downloads import download


@for_roles(*SUPERVISORS)
@require_safe
def pay(request: Request) -> HttpResponse:
    today = timezone.localdate()
    last_week = {"first_day": (today - timedelta(days=6)).isoformat(), "last_day": today.isoformat()}
    form, found = PeriodForm(last_week | request.GET.dict()), []
    if form.is_valid():
        try:
            found = statements(**form.cleaned_data)
        except Refused as refusal:
            show_refusal(form, refusal)
    if not form.errors and "xlsx" in request.GET:
        return download(
            pay_workbook(found), "pay-{first_day}-{last_day}.xlsx".format(**form.cleaned_data), XLSX
        )
    return render(request, "planning/pay.html", {"form": form, "statements": found})
