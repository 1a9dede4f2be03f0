"""Orders as a spreadsheet that imports again unchanged."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from fleet.access import Request, for_roles
from fleet.models import ORDER_TAKERS, Area
from fleet.sheets.writing import download
from orders.listing import Listing
from orders.models import Order

_AS_THEY_ARE = (
    *("mode", *Area.values),
    *("customer", "address", "postcode", "latitude", "longitude", "phone", "notes", "status"),
)


def order_rows(orders: QuerySet[Order]) -> Iterator[list[object]]:
    """The column names are the same in every language, for the programs that read them."""
    yield ["order", "date", "window", "region", *_AS_THEY_ARE]
    found = orders.values_list("reference", "date", "start", "end", "region__code", *_AS_THEY_ARE)
    for reference, day, start, end, *others in found.prefetch_related(None).iterator():
        yield [reference, day, f"{start:%H:%M}-{end:%H:%M}", *others]


@for_roles(*ORDER_TAKERS)
@require_safe
def export_orders(request: Request, extension: str) -> HttpResponse:
    """What the order list shows for the same query, on all of its pages."""
    listing = Listing(request.GET)
    if not listing.form.is_valid():  # The list says which filter is wrong.
        return redirect(f"{reverse('orders')}?{request.GET.urlencode()}")
    return download(f"orders-{timezone.localdate()}.{extension}", {_("Orders"): order_rows(listing.orders)})
