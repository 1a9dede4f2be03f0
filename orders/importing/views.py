from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.models import ORDER_TAKERS
from fleet.sheets import limits
from fleet.sheets.findings import FaultyFile
from orders.importing import service
from orders.importing.forms import UploadForm
from orders.importing.template_file import template_csv

_FAULTS_SHOWN = 1_000


@for_roles(*ORDER_TAKERS)
@require_http_methods(["GET", "HEAD", "POST"])
def upload_orders(request: Request) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if request.htmx:
        return _ask_about_dates(request, form)
    context: dict[str, Any] = {
        "form": form,
        "most_megabytes": limits.BYTES.most // limits.MEGABYTE,
        "most_rows": limits.ROWS.most,
    }
    if form.is_valid():
        given = form.cleaned_data
        context["file_name"] = given["file"].name
        try:
            outcome = service.import_orders(
                given["file"],
                date_order=given["date_order"],
                dry_run=given["dry_run"],
                override_cut_off=request.user.supervises,
            )
        except FaultyFile as refusal:
            faults = refusal.faults[:_FAULTS_SHOWN]
            context |= {"refusal": refusal, "faults": faults, "question": refusal.date_question}
        except Refused as refusal:
            form.add_error("file", refusal.message)
        else:
            if not outcome.dry_run:
                return _report_success(request, outcome)
            context |= {"outcome": outcome, "form": UploadForm()}
    return render(request, "orders/upload.html", context)


def _ask_about_dates(request: Request, form: UploadForm) -> HttpResponse:
    """Runs as soon as a file is chosen, because a browser forgets the file once the form is sent."""
    question = None
    if form.is_valid():
        with suppress(Refused):  # Sending the form reports it.
            question = service.date_question(form.cleaned_data["file"])
    context = {"question": question, "chosen": request.POST.get("date_order")}
    return render(request, "orders/upload_dates.html", context)


def _report_success(request: Request, outcome: service.Outcome) -> HttpResponse:
    messages.success(request, outcome.summary)
    if outcome.notices:
        messages.warning(request, "\n".join(outcome.notices))
    return redirect("orders")


@for_roles(*ORDER_TAKERS)
@require_safe
def order_template(request: Request) -> HttpResponse:
    headers = {"Content-Disposition": 'attachment; filename="orders.csv"'}
    return HttpResponse(template_csv(), content_type="text/csv; charset=utf-8", headers=headers)
