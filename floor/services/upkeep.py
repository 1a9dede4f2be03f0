"""Forgetting: working state once its day is long over, and what people typed about customers."""

from datetime import date, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from floor.models import Assignment, LoadedBox, Route, Seen, Tap
from orders.models import Order

KEPT_FOR = timedelta(days=35)  # The taps, which say who did what, stay.


def prune() -> None:
    for kind in (Assignment, LoadedBox, Route, Seen):
        kind.objects.filter(date__lt=timezone.localdate() - KEPT_FOR).delete()


def erase_texts_of(orders: QuerySet[Order]) -> None:
    Tap.objects.filter(order__in=orders).exclude(note="").update(note="")


def erase_texts_before(day: date) -> None:
    """Of taps that name no known order."""
    Tap.objects.filter(order=None, made_at__date__lt=day).exclude(note="").update(note="")
