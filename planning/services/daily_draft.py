"""The draft that is made each day at a set time: once, however many processes look."""

from datetime import datetime, time, timedelta

from django.db import transaction
from django.utils import timezone

from fleet import clock
from fleet.errors import Refused
from fleet.models import PlanningRules, lock_planning
from phrases import joined, pack, phrase
from planning.models import Housekeeping, RunKind
from planning.services.notifications import tell_supervisors
from planning.services.runs import request_run


def _last_time_of_day(at: time, now: datetime) -> datetime:
    today = timezone.localdate(now)
    moment = clock.moment(today, at)
    return moment if moment <= now else clock.moment(today - timedelta(days=1), at)


def _is_due(at: time | None, now: datetime) -> bool:
    drafted_through = Housekeeping.current().drafted_through
    if drafted_through is None:  # A new site starts with the next one.
        Housekeeping.mark(drafted_through=now)
    return bool(at is not None and drafted_through and drafted_through < _last_time_of_day(at, now))


def draft_if_due() -> None:
    now = timezone.now()
    if not _is_due(PlanningRules.current().daily_draft_at, now):
        return
    cause = ""
    with transaction.atomic():
        if not _is_due(lock_planning().daily_draft_at, now):
            return
        try:
            request_run(by=None, kind=RunKind.DAILY)
        except Refused as refusal:
            cause = joined([refusal.message, *refusal.details])
        Housekeeping.mark(drafted_through=now, draft_refusal=pack(cause))
    if cause:
        tell_supervisors(phrase("No daily draft could be made"), cause)
