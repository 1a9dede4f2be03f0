"""Erases who an order was for. What was delivered, when and at what cost stays."""

from collections.abc import Collection
from datetime import timedelta

from django.db import connection, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django_q.models import Task

from fleet import audit, clock
from fleet.models import AuditEntry, PlanningRules, lock_planning
from floor.services.upkeep import erase_texts_before, erase_texts_of
from operations.backups.before_migrating import delete_copies
from orders.change_time import change_time
from orders.importing.records import erase_imports, erase_imports_of
from orders.models import Order
from planning.models import Stop

_BLANKS = {
    field.name: field.get_default() for field in Order._meta.fields if field.name in audit.PERSONAL_FIELDS
}
_AT_A_TIME = 500  # So that phones never wait long for the lock.


def erase_on_request(ids: Collection[int]) -> int:
    """Also the parts that were split off these orders. Returns how many orders that makes."""
    orders = Order.objects.filter(Q(pk__in=ids) | Q(split_from__in=ids))
    with transaction.atomic():
        lock_planning()
        _erase_details(orders)
        _erase_texts(orders)
        erase_imports_of(orders)
    _leave_no_traces()
    return orders.count()


def erase_what_is_due() -> None:
    first_kept = timezone.localdate() - timedelta(days=PlanningRules.current().keep_personal_data_days)
    old, moment = Order.objects.filter(date__lt=first_kept), clock.moment(first_kept, clock.MIDNIGHT)
    while ids := list(old.filter(erased_at=None).values_list("pk", flat=True)[:_AT_A_TIME]):
        with transaction.atomic():
            lock_planning()
            _erase_details(old.filter(pk__in=ids))
    _erase_texts(old)  # Of all: a driver may have written on an order that was erased before it left.
    erase_texts_before(first_kept)
    erase_imports(before=moment)  # Not those of these orders: that would discard any that is being read.
    delete_copies(before=moment)
    _leave_no_traces()


def _erase_details(orders: QuerySet[Order]) -> None:
    now, filled_in = change_time(), orders.exclude(**_BLANKS)
    AuditEntry.objects.bulk_create(audit.entry(order, "erased") for order in filled_in.only("reference"))
    filled_in.update(**_BLANKS, updated_at=now)
    orders.filter(erased_at=None).update(erased_at=now)


def _erase_texts(orders: QuerySet[Order]) -> None:
    Stop.objects.filter(order__in=orders).exclude(note="").update(note="")
    erase_texts_of(orders)


def _leave_no_traces() -> None:
    Task.objects.filter(success=False).delete()  # django-q2 keeps their exceptions' messages.
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        # The write-ahead log holds the pages as they were. While it waits for readers, writers wait for it.
        with connection.cursor() as cursor:
            [patience] = cursor.execute("PRAGMA busy_timeout").fetchone()
            cursor.execute("PRAGMA busy_timeout = 1000")
            try:
                cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            finally:
                cursor.execute(f"PRAGMA busy_timeout = {patience:d}")
