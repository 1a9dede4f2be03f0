"""Store: the only stage that writes."""

from orders.importing.changes import Changes
from orders.models import Order

_BATCH = 2_000
_FIXED = ("id", "reference", "created_at")


def store(changes: Changes) -> None:
    """The caller has held the planning lock since the orders were read, so whole rows can be written back."""
    Order.objects.bulk_create(changes.new, batch_size=_BATCH)
    # An upsert, because bulk_update builds a CASE for each field of each row and is far slower.
    Order.objects.bulk_create(
        [*changes.changed, *changes.cancelled],
        batch_size=_BATCH,
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=[field.name for field in Order._meta.concrete_fields if field.name not in _FIXED],
    )
