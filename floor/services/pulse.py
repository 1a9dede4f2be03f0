"""Tells an open page, in a few small queries, whether drawing it again would show anything new."""

from datetime import timedelta
from hashlib import sha256
from uuid import uuid4

from django.db.models import Count, Max
from django.utils import timezone

from fleet.models import User
from floor.models import Pulse
from orders.models import Order, OrderStatus
from planning.services.in_force import last_approval_number

EVERYBODY = "everybody"
_UNSETTLED = (OrderStatus.CANCELLED, OrderStatus.CHANGED, OrderStatus.ON_HOLD)
_REDRAW_SECONDS = 60  # For what has no pulse: the clock, a new phone number, a colleague's progress.


def of_user(user_id: int | None) -> str:
    return f"user {user_id}"


def of_area(area: str) -> str:
    """The list that an area shares."""
    return f"area {area}"


def beat(*topics: str) -> None:
    Pulse.objects.bulk_create(
        [Pulse(topic=topic, beat=uuid4()) for topic in sorted(set(topics))],
        update_conflicts=True,
        unique_fields=["topic"],
        update_fields=["beat"],
    )


def stamp(user: User) -> str:
    """Take it before reading the list, so that nothing can slip between the two."""
    now = timezone.now()
    topics = [EVERYBODY, of_user(user.pk), of_area(user.area)]
    unsettled = Order.objects.filter(
        status__in=_UNSETTLED, date__gte=timezone.localdate(now) - timedelta(days=1)
    )
    marks = (
        last_approval_number(),
        unsettled.aggregate(Count("id"), Max("updated_at")),
        sorted(Pulse.objects.filter(topic__in=topics).values_list("topic", "beat")),
        (int(now.timestamp()) + user.pk) // _REDRAW_SECONDS,  # Not all phones in the same second.
    )
    return sha256(repr(marks).encode()).hexdigest()[:16]
