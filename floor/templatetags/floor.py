import re
from itertools import groupby
from typing import Any
from urllib.parse import urlencode

import segno
from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from fleet.models import Region
from floor.services import problems, timeline
from orders.models import Order

register = template.Library()

_QUIET_ZONE = 4  # Modules, as the standard asks.


@register.simple_tag
def qr_code(site: str, path: str) -> SafeString:
    # A fixed mask: choosing the best takes most of the time, and a window has hundreds of labels.
    rows = segno.make(site + path, micro=False, error="m", mask=2).matrix
    bars = []
    for y, row in enumerate(rows):
        x = 0
        for is_dark, run in groupby(row):
            width = len(list(run))
            if is_dark:
                bars.append(f"M{x} {y}h{width}v1h-{width}z")
            x += width
    size = len(rows) + 2 * _QUIET_ZONE
    svg = '<svg class="qr" viewBox="-{0} -{0} {1} {1}" aria-hidden="true"><path d="{2}"/></svg>'
    return format_html(svg, _QUIET_ZONE, size, "".join(bars))


@register.filter
def map_link(place: Order | Region) -> str:
    """Opens the phone's map app. Empty if the place is unknown."""
    if isinstance(place, Order):
        latitude, longitude = place.latitude, place.longitude
        words = place.address and f"{place.address} {place.postcode}".strip()
    else:
        latitude, longitude, words = place.store_latitude, place.store_longitude, place.store
    target = words if latitude is None or longitude is None else f"{latitude:.6f},{longitude:.6f}"
    return target and f"https://www.google.com/maps/dir/?{urlencode({'api': 1, 'destination': target})}"


@register.filter
def dial(phone: str) -> str:
    """The first number in the text, as a phone dials it."""
    number = re.search(r"\+?\d[\d ().-]*", phone.replace("(0)", ""))
    return re.sub(r"[^\d+]", "", number[0]) if number else ""


register.filter("tap_details", timeline.tap_details)


@register.simple_tag
def open_problem_count() -> int:
    return problems.open_problems().count()


@register.inclusion_tag("floor/timeline.html")
def order_timeline(order: Order) -> dict[str, Any]:
    return {"events": timeline.timeline(order)}
