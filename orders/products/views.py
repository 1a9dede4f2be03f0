from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import show_refusal
from fleet.models import ORDER_TAKERS
from fleet.sheets.findings import FaultyFile, Findings
from fleet.sheets.text import clean
from fleet.sheets.writing import download
from orders.importing.report import listed_faults
from orders.models import Product
from orders.products import service
from orders.products.file import NO_BOX, product_rows, read_products
from orders.products.forms import ProductFileForm, ProductForm

_FAULTS_SHOWN = 1_000


@for_roles(*ORDER_TAKERS)
def product_list(request: Request) -> HttpResponse:
    """A file that is sent here is imported."""
    form = ProductFileForm(request.POST, request.FILES) if request.method == "POST" else ProductFileForm()
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        findings = Findings()
        try:
            saved = service.save_products(read_products(form.cleaned_data["file"], findings))
        except Refused as refusal:
            form.add_error("file", refusal.message)
            if isinstance(refusal, FaultyFile):
                context["faults"] = listed_faults(refusal.faults[:_FAULTS_SHOWN])
        else:
            messages.success(request, _("Products imported: %(counts)s.") % {"counts": saved})
            if findings.notices:
                messages.warning(request, "\n".join(findings.notices))
            return redirect("products")
    search = clean(request.GET.get("search", "")).strip()[:200]
    products = Product.objects.filter(Q(sku__icontains=search) | Q(name__icontains=search))
    context |= {"search": search, "page": Paginator(products, 50).get_page(request.GET.get("page"))}
    return render(request, "orders/products.html", context)


@for_roles(*ORDER_TAKERS)
def edit_product(request: Request, pk: int | None = None) -> HttpResponse:
    product = None if pk is None else get_object_or_404(Product, pk=pk)
    initial = vars(product) | {"area": product.area or NO_BOX} if product else {}
    form = ProductForm(request.POST or None, initial=initial)
    if form.is_valid():
        try:
            service.save_product(product, form.cleaned_data)
        except Refused as refusal:
            show_refusal(form, refusal)
        else:
            messages.success(request, _("Product %(sku)s is saved.") % {"sku": form.cleaned_data["sku"]})
            return redirect("products")
    return render(request, "orders/product.html", {"form": form, "product": product})


@for_roles(*ORDER_TAKERS)
@require_POST
def delete_product(request: Request, pk: int) -> HttpResponse:
    product = get_object_or_404(Product, pk=pk)
    service.delete_product(product)
    messages.success(request, _("Product %(sku)s is deleted.") % {"sku": product.sku})
    return redirect("products")


@for_roles(*ORDER_TAKERS)
@require_safe
def export_products(request: Request, extension: str) -> HttpResponse:
    return download(f"products.{extension}", {_("Products"): product_rows()})
