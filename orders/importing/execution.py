"""The work of an import's step. A task may arrive twice, so every write is conditional on a version."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import OperationalError, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from fleet import audit
from fleet.background import Lane, enqueue
from fleet.errors import Refused
from fleet.sheets.header import MissingColumns
from orders.importing import records
from orders.importing.checking import Check, check_and_store
from orders.importing.progress import Tell, part_of
from orders.importing.reading import Choices, read_file
from orders.importing.report import files_of_check, files_of_refusal
from orders.models import ImportFile, ImportProfile, ImportStatus, OrderImport
from phrases import pack, phrase

log = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
_SECONDS_BETWEEN_BEATS = 0.5
_NOTHING_FOUND = {"fingerprint": "", "new": 0, "changed": 0, "unchanged": 0, "cancelled": 0, "faulty": 0}
_STALE = phrase(
    "Nothing was imported, because orders, products or the set-up have changed since the preview. "
    "This is what the file would do now."
)


class _NotOurs(Refused):
    """The import was discarded, or given to another worker."""

    def __init__(self) -> None:
        super().__init__("")


class _Stale(Exception):
    def __init__(self, check: Check) -> None:
        self.check = check


def start(job: OrderImport) -> None:
    """After the commit that made the import busy. A short one is done at once."""
    if job.is_long:
        enqueue("orders.tasks.work_on_import", job.pk, lane=Lane.IMPORTS)
    else:
        work_on_import(job.pk)
    job.refresh_from_db()


def work_on_import(import_id: int) -> None:
    if (job := _claim(import_id)) is None:
        return
    with suppress(_NotOurs):
        try:
            _work(job)
        except _NotOurs:
            return
        except OperationalError as error:  # A busy or absent database: the import will be revived.
            log.warning("Import %d was interrupted: %s", import_id, error)
        except Refused as refusal:
            _refuse(job, refusal)
        except Exception:
            log.exception("Import %d failed", import_id)
            _refuse(job, Refused(phrase("An unexpected error stopped the import, and nothing was stored.")))


def revive_silent_imports() -> None:
    """Queues again the imports whose worker, web server or task was lost."""
    now = timezone.now()
    silent = OrderImport.objects.busy().filter(heard_at__lt=now - settings.SILENCE)
    for job in silent:
        if job.attempts >= MAX_ATTEMPTS:
            message = phrase(
                "The work on this file was interrupted three times. Split it into smaller files."
            )
            with suppress(_NotOurs):
                _refuse(job, Refused(message))
        elif silent.filter(pk=job.pk, version=job.version).update(
            is_claimed=False, version=F("version") + 1, heard_at=now, progress=0
        ):
            enqueue("orders.tasks.work_on_import", job.pk, lane=Lane.IMPORTS)


def _claim(import_id: int) -> OrderImport | None:
    jobs = OrderImport.objects.filter(pk=import_id)
    with transaction.atomic():
        claimed = (
            jobs.busy()
            .filter(is_claimed=False)
            .update(
                is_claimed=True, version=F("version") + 1, attempts=F("attempts") + 1, heard_at=timezone.now()
            )
        )
        return jobs.get() if claimed else None


def _ours(job: OrderImport) -> QuerySet[OrderImport]:
    return OrderImport.objects.filter(pk=job.pk, version=job.version)


def _heartbeat(job: OrderImport) -> Tell:
    due = time.monotonic() + _SECONDS_BETWEEN_BEATS

    def tell(share: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            with suppress(OperationalError):  # A busy database must not cost the work.
                if not _ours(job).update(heard_at=timezone.now(), progress=round(100 * share)):
                    raise _NotOurs
            due = time.monotonic() + _SECONDS_BETWEEN_BEATS

    return tell


def _work(job: OrderImport) -> None:
    if (upload := job.files.filter(kind=ImportFile.Kind.UPLOAD).first()) is None:
        raise _NotOurs
    is_first = job.status == ImportStatus.CHECKING and not job.columns
    profiles = list(ImportProfile.objects.of(job.by)) if is_first and job.by else []
    tell = _heartbeat(job)
    reading = read_file(upload.content, Choices(job.columns, job.date_order, profiles), part_of(tell, 0, 0.6))
    if job.status == ImportStatus.CHECKING:
        _preview(job, Check(reading, job.overrides_cut_off, part_of(tell, 0.6, 0.9)), "")
        return

    def accept(check: Check) -> Callable[[], None]:
        if check.fingerprint != job.fingerprint or reading.is_unsettled:
            raise _Stale(check)
        files = files_of_check(check)

        def record() -> None:
            _finish_step(job, ImportStatus.DONE, finished_at=timezone.now(), **check.counts)
            records.keep_outcome(job, check, files)

        return record

    try:
        with audit.acting_as(job.confirmed_by):
            check_and_store(reading, job.overrides_cut_off, accept, part_of(tell, 0.6, 0.9))
    except _Stale as stale:
        _preview(job, stale.check, _STALE)


def _finish_step(job: OrderImport, status: ImportStatus, **fields: Any) -> None:
    if not _ours(job).update(status=status, version=F("version") + 1, heard_at=timezone.now(), **fields):
        raise _NotOurs


def _preview(job: OrderImport, check: Check, message: str) -> None:
    files, profile = files_of_check(check), check.reading.profile
    fields: dict[str, Any] = {"fingerprint": check.fingerprint, "message": pack(message), **check.counts}
    if profile:  # Copied, so that a later change to the profile cannot change what is confirmed.
        date_order = job.date_order or profile.date_order
        fields |= {"profile": profile.name, "columns": profile.columns, "date_order": date_order}
    with transaction.atomic():
        _finish_step(job, ImportStatus.PREVIEW, confirmed_by=None, **fields)
        records.keep_files(job, files)


def _refuse(job: OrderImport, refusal: Refused) -> None:
    """Columns that were not recognised can still be mapped, if there are any."""
    can_be_mapped = isinstance(refusal, MissingColumns) and max(refusal.closest.header.fit) > 1
    fields = {"message": pack(refusal.message), "confirmed_by": None, **_NOTHING_FOUND}
    with transaction.atomic():
        if can_be_mapped:
            _finish_step(job, ImportStatus.PREVIEW, **fields)
        else:
            _finish_step(job, ImportStatus.REFUSED, finished_at=timezone.now(), **fields)
            job.files.all().delete()
        is_told = can_be_mapped or not isinstance(refusal, MissingColumns)
        records.keep_files(job, files_of_refusal(refusal) if is_told else [])
