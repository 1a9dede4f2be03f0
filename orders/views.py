from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from fleet.access import Request, for_roles
from fleet.errors import Refused
from fleet.forms import refusal_as_message, show_refusal
from fleet.models import ORDER_TAKERS, Region
from orders import services
from orders.forms import OrderForm
from orders.listing import Listing
from orders.models import Order


@for_roles(*ORDER_TAKERS)
@require_safe
def order_list(request: Request) -> HttpResponse:
    listing = Listing(request.GET)
    context = {
        "listing": listing,
        "form": listing.form,
        "page": listing.page,
        "regions": Region.objects.all(),
    }
    return render(request, "orders/list.html", context)


@for_roles(*ORDER_TAKERS)
def edit_order(request: Request, pk: int | None = None) -> HttpResponse:
    order = None if pk is None else get_object_or_404(Order, pk=pk)
    form = OrderForm(request.POST or None, order=order, may_override=request.user.supervises)
    if form.is_valid():
        fields = dict(form.cleaned_data)
        late = fields.pop("override_cut_off", False)
        try:
            if order:
                saved = services.change_order(order, fields, override_cut_off=late)
            else:
                saved = services.add_order(fields, override_cut_off=late)
        except Refused as refusal:
            show_refusal(form, refusal)
            if order:
                order.refresh_from_db()
        else:
            messages.success(request, _("Order %(reference)s is saved.") % {"reference": saved.reference})
            return redirect(saved)
    return render(request, "orders/order.html", {"form": form, "order": order})


@for_roles(*ORDER_TAKERS)
@require_POST
def cancel_order(request: Request, pk: int) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    with refusal_as_message(request):
        services.cancel_order(order)
    return redirect(order)


@for_roles(*ORDER_TAKERS)
@require_POST
def restore_order(request: Request, pk: int) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    with refusal_as_message(request):
        services.restore_order(order, override_cut_off=request.user.supervises)
    return redirect(order)
