from typing import Any

from django import template
from django.utils.translation import gettext as _

from fleet import clock
from fleet.models import Area
from orders.models import Order
from planning.services.in_force import loads_ahead, open_picks
from planning.services.slot import HasSlot, Slot

register = template.Library()


@register.filter
def window_id(window: HasSlot) -> str:
    return Slot.of(window).id


@register.filter
def window_label(window_id: str | None) -> str:
    if window_id is None:
        return _("none")
    day, start = Slot.from_id(window_id)
    return f"{clock.day_label(day)} {start:%H:%M}"


@register.filter
def area_label(area: str) -> str:
    return str(Area(area).label)


@register.inclusion_tag("planning/order_progress.html", takes_context=True)
def order_progress(context: template.Context, order: Order) -> dict[str, Any]:
    """What the plan in force has for an order, and what has happened to it."""
    stops = list(order.stops.select_related("truck", "by"))
    return {
        "request": context["request"],
        "csrf_token": context["csrf_token"],
        "order": order,
        "to_pick": open_picks(Order.objects.filter(pk=order.pk)),
        "picked": order.picked.select_related("by").order_by("at"),
        "load": loads_ahead().filter(order=order).select_related("window", "trip__truck").first(),
        "stops": stops,
        "stop": next((stop for stop in stops if Slot.of(stop) == Slot.of(order)), None),
    }
