"""The pages and buttons that take an import a step further."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import checked, refusal_as_message, show_refusal
from fleet.models import ORDER_TAKERS
from orders.importing import wizard
from orders.importing.columns import FIELDS, LINE_ITEM_FIELDS
from orders.importing.forms import ColumnsForm, ConfirmForm, DateOrderForm
from orders.importing.report import report_of
from orders.importing.views import import_page, own_import
from orders.models import ImportProfile, ImportStatus
from orders.products.forms import UnknownProducts
from orders.products.service import save_products


@for_roles(*ORDER_TAKERS)
def map_columns(request: Request, pk: int) -> HttpResponse:
    job = own_import(request.user, pk)
    if job.status != ImportStatus.PREVIEW:
        return redirect(job)
    report = report_of(job)
    form = ColumnsForm(
        request.POST or None, columns=report["columns"], initial={"date_order": job.date_order}
    )
    if form.is_valid():
        given = {name: form.cleaned_data[name] for name in ("date_order", "save_as")}
        try:
            wizard.check_again(job, by=request.user, columns=form.chosen, **given)
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            return redirect(job)
    missing = [(FIELDS | LINE_ITEM_FIELDS)[field] for field in report["missing"]]
    return render(request, "orders/import_columns.html", {"job": job, "form": form, "missing": missing})


@for_roles(*ORDER_TAKERS)
@require_POST
def check_again(request: Request, pk: int) -> HttpResponse:
    job = own_import(request.user, pk)
    with refusal_as_message(request):
        wizard.check_again(
            job, by=request.user, date_order=checked(DateOrderForm(request.POST))["date_order"] or None
        )
    return redirect(job)


@for_roles(*ORDER_TAKERS)
@require_POST
def classify_products(request: Request, pk: int) -> HttpResponse:
    job, products = own_import(request.user, pk), UnknownProducts(request.POST)
    if not products.is_valid():
        return import_page(request, job, products=products)
    save_products(form.cleaned_data for form in products if form.has_changed())
    with refusal_as_message(request):
        wizard.check_again(job, by=request.user)
    return redirect(job)


@for_roles(*ORDER_TAKERS)
@require_POST
def confirm(request: Request, pk: int) -> HttpResponse:
    job = own_import(request.user, pk)
    with refusal_as_message(request):
        wizard.confirm(job, by=request.user, **checked(ConfirmForm(request.POST)))
    return redirect(job)


@for_roles(*ORDER_TAKERS)
@require_POST
def discard(request: Request, pk: int) -> HttpResponse:
    job = own_import(request.user, pk)
    with refusal_as_message(request):
        wizard.discard(job)
    return redirect(job)


@for_roles(*ORDER_TAKERS)
@require_POST
def delete_profile(request: Request, pk: int) -> HttpResponse:
    profile = get_object_or_404(ImportProfile.objects.of(request.user), pk=pk)
    profile.delete()
    messages.success(request, _("The profile %(name)s is deleted.") % {"name": profile.name})
    return redirect("imports")
