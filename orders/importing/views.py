"""The pages that show imports. `decisions` has those that change one."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe
from django_htmx.http import HttpResponseClientRefresh

from fleet import audit
from fleet.access import Request, for_roles
from fleet.errors import NotFound, Refused
from fleet.models import ORDER_TAKERS, Area, AuditEntry, User
from fleet.sheets import limits
from fleet.sheets.writing import download
from orders.importing import rest, wizard
from orders.importing.changes import OUTCOMES
from orders.importing.columns import FIELDS, LINE_ITEM_FIELDS
from orders.importing.forms import UploadForm
from orders.importing.report import report_of
from orders.importing.template_file import template_rows
from orders.models import ImportFile, ImportProfile, ImportStatus, Mode, Order, OrderImport
from orders.products.forms import UnknownProducts


def own_import(user: User, pk: int) -> OrderImport:
    return get_object_or_404(OrderImport.objects.seen_by(user), pk=pk)


@for_roles(*ORDER_TAKERS)
@require_http_methods(["GET", "HEAD", "POST"])
def upload_orders(request: Request) -> HttpResponse:
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(*sent, user=request.user)
    if form.is_valid():
        file, profile = form.cleaned_data["file"], form.cleaned_data.get("profile")
        try:
            return redirect(wizard.upload(file, file.name, by=request.user, profile=profile))
        except Refused as refusal:
            form.add_error("file", refusal.message)
    most = {"most_megabytes": limits.BYTES.most // limits.MEGABYTE, "most_rows": limits.ROWS.most}
    return render(request, "orders/upload.html", {"form": form, **most})


@for_roles(*ORDER_TAKERS)
@require_safe
def import_list(request: Request) -> HttpResponse:
    imports = OrderImport.objects.seen_by(request.user).select_related("by")
    page = Paginator(imports, 50).get_page(request.GET.get("page"))
    return render(
        request, "orders/imports.html", {"page": page, "profiles": ImportProfile.objects.of(request.user)}
    )


@for_roles(*ORDER_TAKERS)
@require_safe
def show_import(request: Request, pk: int) -> HttpResponse:
    job = own_import(request.user, pk)
    if request.htmx:
        return (
            render(request, "orders/import/progress.html", {"job": job})
            if job.is_busy
            else HttpResponseClientRefresh()
        )
    return import_page(request, job)


def import_page(request: Request, job: OrderImport, **extra: Any) -> HttpResponse:
    report = report_of(job)
    if report["missing"]:
        return redirect("import_columns", job.pk)
    shown = request.GET.get("show")
    listed = [order for order in report["orders"] if shown not in OUTCOMES or order["outcome"] == shown]
    page = Paginator(listed, 50).get_page(request.GET.get("page"))
    kept = set(job.files.values_list("kind", flat=True))
    labels, question = FIELDS | LINE_ITEM_FIELDS, report["date_question"]
    context = {
        "job": job,
        "report": report,
        "is_preview": job.status == ImportStatus.PREVIEW,
        "columns": [(each["name"], labels[each["field"]]) for each in report["columns"] if each["field"]],
        "question": question
        and question | {way: date.fromisoformat(question[way]) for way in ("day_first", "month_first")},
        "products": UnknownProducts(initial=report["unknown_products"][: UnknownProducts.max_num]),
        "faults": Paginator(report["faults"], 1_000).get_page(request.GET.get("faults")),
        "page": page,
        "orders": _for_the_page(list(page)),
        "is_list_cut": len(report["orders"]) < job.good,
        "has_file": ImportFile.Kind.UPLOAD in kept,
        "has_rest": ImportFile.Kind.REST in kept,
    }
    return render(request, "orders/import.html", context | extra)


def _for_the_page(orders: list[dict[str, Any]]) -> list[dict[str, Any]]:
    stored = Order.objects.in_bulk([each["reference"] for each in orders], field_name="reference")
    return [
        {
            **each,
            "stored": stored.get(each["reference"]),
            "date": date.fromisoformat(each["date"]),
            "mode": Mode(each["mode"]).label,
            "boxes": {Area(area): count for area, count in each["boxes"].items()},
            "changes": audit.describe(
                AuditEntry(kind="order", action="changed", changes=each["changes"])
            ).details,
        }
        for each in orders
    ]


@for_roles(*ORDER_TAKERS)
@require_safe
def uploaded_file(request: Request, pk: int) -> HttpResponse:
    job = own_import(request.user, pk)
    try:
        content = wizard.kept_file(job, ImportFile.Kind.UPLOAD).content
    except NotFound as refusal:
        messages.error(request, refusal.message)
        return redirect(job)
    # Whatever it was called, it must not be saved under a name that a browser or a system would run.
    name = f"import-{job.pk}.{'xlsx' if content.startswith(b'PK') else 'csv'}"
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, content_type="application/octet-stream", headers=headers)


@for_roles(*ORDER_TAKERS)
@require_safe
def rows_to_mend(request: Request, pk: int) -> HttpResponse:
    job = own_import(request.user, pk)
    try:
        return rest_download(job)
    except NotFound as refusal:
        messages.error(request, refusal.message)
        return redirect(job)


def rest_download(job: OrderImport) -> HttpResponse:
    table = rest.as_table(wizard.kept_file(job, ImportFile.Kind.REST).data)
    return download(f"import-{job.pk}-to-mend.csv", {_("Orders"): table})


@for_roles(*ORDER_TAKERS)
@require_safe
def order_template(request: Request) -> HttpResponse:
    return download("orders.csv", {_("Orders"): template_rows()})
