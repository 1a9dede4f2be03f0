"""A file's rows against the database as it is now, and the storing of just that."""

import hashlib
from collections.abc import Callable
from functools import cached_property
from operator import attrgetter

from django.db import transaction
from django.db.models import Max, Q

from fleet.models import PlanningRules, lock_planning
from orders.importing.changes import GIVEN_FIELDS, OUTCOMES, Comparison
from orders.importing.progress import Tell, part_of, tell_nobody
from orders.importing.reading import Reading
from orders.importing.store import Batch
from orders.models import Order

_TRIES_WITHOUT_THE_LOCK = 3
_contents = attrgetter(
    "reference", "end", *("region_id" if name == "region" else name for name in GIVEN_FIELDS)
)


class Check:
    def __init__(self, reading: Reading, override_cut_off: bool, tell: Tell = tell_nobody) -> None:
        self.reading, self.findings = reading, reading.findings.copy()
        self._set_up_stamp = PlanningRules.objects.values_list("set_up_stamp", flat=True).first()
        self._marks = Order.objects.aggregate(last_id=Max("pk"), last_change=Max("updated_at"))
        self.comparison = Comparison(reading.rows, self.findings, tell, override_cut_off=override_cut_off)
        self.changes, self.held_back = self.comparison.changes, self.comparison.held_back
        written = (*self.changes.new, *self.changes.changed, *self.changes.cancelled)
        self._written = {order.reference for order in written}

    @property
    def counts(self) -> dict[str, int]:
        counts = {outcome: len(getattr(self.changes, outcome)) for outcome in OUTCOMES}
        return (dict.fromkeys(OUTCOMES, 0) if self.reading.is_unsettled else counts) | {
            "faulty": len(self.held_back)
        }

    @cached_property
    def fingerprint(self) -> str:
        """The same for two checks that would add, overwrite and leave out the same."""
        changes, digest = self.changes, hashlib.sha256(repr(sorted(self.held_back)).encode())
        for order in changes.new:
            digest.update(repr(_contents(order)).encode())
        for order in changes.changed:
            digest.update(repr((order.pk, changes.differences[order.pk])).encode())
        digest.update(repr([order.pk for order in changes.cancelled]).encode())
        return digest.hexdigest()

    def still_holds(self, rules: PlanningRules) -> bool:
        """Whether nobody has touched what it would write. Quick, because it is asked under the lock.

        It relies on `change_time`, by which every change to an order is later than all before it.
        """
        if self._set_up_stamp not in (None, rules.set_up_stamp):
            return False
        since = Order.objects.all()
        if last_id := self._marks["last_id"]:
            since = since.filter(Q(pk__gt=last_id) | Q(updated_at__gt=self._marks["last_change"]))
        return self._written.isdisjoint(since.values_list("reference", flat=True))


def check_and_store(
    reading: Reading,
    override_cut_off: bool,
    accept: Callable[[Check], Callable[[], None]],
    tell: Tell = tell_nobody,
) -> Check:
    """Holds the planning lock only to write, unless the file's orders keep changing under it.

    `accept` raises to store nothing. What it returns is called in the transaction that stores.
    """
    for _try in range(_TRIES_WITHOUT_THE_LOCK):
        check = Check(reading, override_cut_off, part_of(tell, 0, 0.5))
        record = accept(check)
        tell(0.5)
        batch = Batch(check.changes, part_of(tell, 0.5, 1))
        tell(1)
        with transaction.atomic():
            if check.still_holds(lock_planning()):
                record()
                batch.write()
                return check
    with transaction.atomic():
        lock_planning()
        check = Check(reading, override_cut_off)
        accept(check)()
        Batch(check.changes).write()
        return check
