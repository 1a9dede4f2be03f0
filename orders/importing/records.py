"""What is kept of an import, and for how long."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from fleet import audit
from fleet.sheets.text import clean
from orders.importing.checking import Check
from orders.importing.report import without_personal_data
from orders.models import ImportFile, ImportStatus, Order, OrderImport

Kind = ImportFile.Kind

UNCONFIRMED_KEPT = timedelta(days=7)
FILES_KEPT = timedelta(days=30)
UNFINISHED = (ImportStatus.CHECKING, ImportStatus.PREVIEW, ImportStatus.STORING)


def file_name(given: str) -> str:
    return " ".join(clean(given).split())[-200:] or "orders"


def keep_files(job: OrderImport, files: list[ImportFile]) -> None:
    """In place of what an earlier check found."""
    if job.version:
        job.files.exclude(kind=Kind.UPLOAD).delete()
    for file in files:
        file.job = job
    ImportFile.objects.bulk_create(files)


def keep_outcome(job: OrderImport, check: Check, files: list[ImportFile]) -> None:
    keep_files(job, files)
    audit.record(job, "imported")
    if check.comparison.has_erased_details:
        _erase([job.pk])


def erase_imports(*, before: datetime) -> int:
    """Erases the personal data of the imports that were uploaded earlier. Returns how many those were."""
    return _erase(
        OrderImport.objects.filter(created_at__lt=before, erased_at=None).values_list("pk", flat=True)
    )


def erase_imports_of(orders: QuerySet[Order]) -> int:
    """Erases every import that names one of the orders, or may: its file is unread, or a row was faulty."""
    references = set(orders.values_list("reference", flat=True))
    kept = OrderImport.objects.filter(erased_at=None) if references else OrderImport.objects.none()
    lists = ImportFile.objects.filter(job__in=kept, kind=Kind.REFERENCES).select_related("job")
    unrelated = {
        each.job_id
        for each in lists.iterator(chunk_size=10)
        if references.isdisjoint(each.data) and not _mentions(each.job, references)
    }
    return _erase(set(kept.values_list("pk", flat=True)) - unrelated)


def _mentions(job: OrderImport, references: set[str]) -> bool:
    """The reference of a faulty row may not have been read as one."""
    if not job.faulty:
        return False
    rest = job.files.filter(kind=Kind.REST).first()
    text = rest and str(rest.data)
    return not text or any(reference in text for reference in references)


def _erase(ids: Iterable[int]) -> int:
    """The counts and the list of orders stay. An import that is not finished is discarded."""
    ids, now = list(ids), timezone.now()
    for pk in ids:
        with transaction.atomic():
            job = OrderImport.objects.filter(pk=pk)
            job.update(erased_at=now, version=F("version") + 1, message="", columns={})
            job.filter(status__in=UNFINISHED).update(status=ImportStatus.DISCARDED, finished_at=now)
            report = ImportFile.objects.filter(
                job=pk, job__status=ImportStatus.DONE, kind=Kind.REPORT
            ).first()
            ImportFile.objects.filter(job=pk).delete()
            if report:
                kept = ImportFile.holding(Kind.REPORT, without_personal_data(report.data))
                kept.job_id = pk
                kept.save()
    return len(ids)


def prune_imports() -> None:
    now = timezone.now()
    not_imported = OrderImport.objects.exclude(status=ImportStatus.DONE)
    not_imported.filter(heard_at__lt=now - UNCONFIRMED_KEPT).delete()
    erase_imports(before=now - FILES_KEPT)
