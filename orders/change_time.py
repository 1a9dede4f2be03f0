from datetime import datetime, timedelta

from django.apps import apps
from django.db.models import Max
from django.utils import timezone


def change_time() -> datetime:
    """The `updated_at` of orders that change now. The caller holds the planning lock.

    It is later than every stored one, even if the clock stands still or is set back. So these times rise in
    the order of the commits, and a shop that has read up to one of them cannot miss a later change.
    """
    latest = apps.get_model("orders", "Order").objects.aggregate(latest=Max("updated_at"))["latest"]
    now = timezone.now()
    return now if latest is None or latest < now else latest + timedelta(microseconds=1)
