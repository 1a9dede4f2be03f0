"""What Crateplan does by the clock. Any number of workers may do a round at once."""

import logging
from datetime import datetime, time, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet import clock
from fleet.errors import Refused
from fleet.models import PlanningRules, lock_planning
from planning.models import Housekeeping, RunKind
from planning.services.execution import revive_silent_runs
from planning.services.fitting import fit_automatically
from planning.services.notifications import tell_supervisors
from planning.services.past import catch_up
from planning.services.runs import request_run

log = logging.getLogger(__name__)


def do_a_round() -> None:
    now = timezone.now()
    Housekeeping.mark(worker_heard_at=now, last_round_at=now)
    catch_up()
    revive_silent_runs()
    _draft_if_due(now)
    try:
        fit_automatically()
    except Refused as refusal:  # The orders stay on the supervisors' home page, whose button says why.
        log.info("Late orders could not be fitted: %s", refusal)


def _last_time_of_day(at: time, now: datetime) -> datetime:
    today = timezone.localdate(now)
    moment = clock.moment(today, at)
    return moment if moment <= now else clock.moment(today - timedelta(days=1), at)


def _is_due(at: time | None, now: datetime) -> bool:
    drafted_through = Housekeeping.current().drafted_through
    if drafted_through is None:  # A new site starts with the next one.
        Housekeeping.mark(drafted_through=now)
    return bool(at is not None and drafted_through and drafted_through < _last_time_of_day(at, now))


def _draft_if_due(now: datetime) -> None:
    if not _is_due(PlanningRules.current().daily_draft_at, now):
        return
    cause = ""
    with transaction.atomic():
        if not _is_due(lock_planning().daily_draft_at, now):
            return
        try:
            request_run(by=None, kind=RunKind.DAILY)
        except Refused as refusal:
            cause = " ".join([refusal.message, *refusal.details])
        Housekeeping.mark(drafted_through=now, draft_refusal=cause)
    if cause:
        tell_supervisors(_("No daily draft could be made"), cause)
