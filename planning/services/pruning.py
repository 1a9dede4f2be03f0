"""Deletes old plans that nobody worked from, with their runs. Each automatic fit stores a whole plan."""

from contextlib import suppress
from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, ProtectedError, Q, QuerySet
from django.utils import timezone

from fleet.models import lock_planning
from planning.models import Plan, PlanStatus, PlanWindow, RunKind, StoredFile
from planning.services.in_force import last_approval_number

AUTOMATIC_FITS_ARE_KEPT = timedelta(days=2)
OTHERS_ARE_KEPT = timedelta(days=60)  # After their last window.


def prune_plans() -> None:
    for pk in list(_needless().values_list("pk", flat=True)):
        # One at a time, so that nobody waits long for the lock.
        with suppress(ProtectedError), transaction.atomic():
            lock_planning()
            if plan := _needless().filter(pk=pk).select_related("run").first():
                plan.delete()
                plan.run.delete()
                StoredFile.objects.filter(pk__in=(plan.file_id, plan.run.problem_file_id)).delete()


def _needless() -> QuerySet[Plan]:
    """A supervisor's approval stays while its days last: it is what puts older drafts out of date."""
    now, windows = timezone.now(), PlanWindow.objects.filter(plan=OuterRef("pk"))
    nobody_saw_it = Q(
        run__kind=RunKind.FIT,
        run__requested_by=None,
        decided_by=None,
        status__in=(PlanStatus.SUPERSEDED, PlanStatus.REJECTED),
        decided_at__lt=now - AUTOMATIC_FITS_ARE_KEPT,
    )
    long_past = ~Exists(windows.filter(ends_at__gt=now - OTHERS_ARE_KEPT))
    return (
        Plan.objects.filter(nobody_saw_it | long_past, ~Exists(windows.filter(in_force=True)))
        .exclude(approval_number=last_approval_number())  # The next number follows from it.
        .order_by("pk")
    )
