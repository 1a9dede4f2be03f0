"""The steps that a user takes with a file, on the pages and in the API."""

from collections import Counter
from collections.abc import Mapping
from io import BytesIO
from typing import IO, Any
from zipfile import ZipFile

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from fleet.errors import Conflict, NotFound, Refused
from fleet.models import Area, User
from fleet.sheets.decoding import is_zip, refuse_other_formats
from fleet.sheets.reading import read_bytes
from fleet.sheets.text import fold
from orders.importing import execution, records
from orders.importing.columns import FIELDS, LINE_ITEM_FIELDS, SEVERAL, TIMES, has_line_items, missing_fields
from orders.importing.numbered_items import ITEM_FIELDS, numbered_columns
from orders.importing.report import report_of
from orders.models import ImportFile, ImportProfile, ImportStatus, OrderImport

LONG_TEXT = 200_000  # Bytes; about 2,000 orders. A workbook's XML takes five times as many.


def upload(
    file: IO[bytes], name: str, *, by: User, profile: ImportProfile | None = None, date_order: str = ""
) -> OrderImport:
    """Keeps the file and has it checked. No order is stored before `confirm`."""
    data = read_bytes(file)
    refuse_other_formats(data)
    kept = ImportFile.holding(ImportFile.Kind.UPLOAD, data)
    with transaction.atomic():
        kept.job = job = OrderImport.objects.create(
            file_name=records.file_name(name),
            by=by,
            profile=profile.name if profile else "",
            columns=profile.columns if profile else {},
            date_order=date_order or (profile.date_order if profile else ""),
            overrides_cut_off=by.supervises,
            is_long=_is_long(data),
            status=ImportStatus.CHECKING,
        )
        kept.save()
    execution.start(job)
    return job


def check_again(
    job: OrderImport,
    *,
    by: User,
    columns: Mapping[str, str] | None = None,
    date_order: str | None = None,
    save_as: str = "",
) -> None:
    """With other choices, where they are given. `columns` need name only those that change."""
    _expect_preview(job)
    fields: dict[str, Any] = {} if date_order is None else {"date_order": date_order}
    if columns or save_as:
        fields |= {"columns": _all_columns(job, columns or {}), "profile": save_as}
    with transaction.atomic():
        _begin_step(job, ImportStatus.CHECKING, **fields)
        if save_as:
            saved = {"columns": fields["columns"], "date_order": fields.get("date_order", job.date_order)}
            ImportProfile.objects.update_or_create(saved, shop=None if by.supervises else by, name=save_as)
    execution.start(job)


def confirm(job: OrderImport, *, by: User, version: int | None = None, good_rows_only: bool = False) -> None:
    """`version` is that of the preview that the user saw. If the file would now do anything else, the
    import comes back with a new preview, and nothing is stored."""
    if job.status in (ImportStatus.STORING, ImportStatus.DONE):  # A second click.
        return
    _expect_preview(job)
    if version not in (None, job.version):
        raise Conflict(_("The preview has changed since you saw it. Look at it again."))
    if not job.fingerprint or (job.faulty and not job.good):
        raise Conflict(_("No row of this file can be imported yet."))
    if job.faulty and not good_rows_only:
        raise Conflict(_("The file has faulty rows. Mend them, or import only the good rows."))
    _begin_step(job, ImportStatus.STORING, confirmed_by=by)
    execution.start(job)


@transaction.atomic
def discard(job: OrderImport) -> None:
    """Also stops one that is being worked on, whose worker then finds it no longer its own."""
    OrderImport.objects.filter(pk=job.pk, status__in=records.UNFINISHED).update(
        status=ImportStatus.DISCARDED, version=F("version") + 1, finished_at=timezone.now(), message=""
    )
    job.refresh_from_db()
    if job.status == ImportStatus.DONE:
        raise Conflict(_("This file has already been imported."))
    job.files.all().delete()


def kept_file(job: OrderImport, kind: ImportFile.Kind) -> ImportFile:
    if file := job.files.filter(kind=kind).first():
        return file
    raise NotFound(_("This import has no such file, or no longer keeps it."))


def _is_long(data: bytes) -> bool:
    if len(data) > LONG_TEXT or not is_zip(data):
        return len(data) > LONG_TEXT
    try:
        with ZipFile(BytesIO(data)) as archive:
            return sum(part.file_size for part in archive.infolist()) > 5 * LONG_TEXT
    except Exception:  # zipfile raises all kinds for a damaged file, which the check then refuses.
        return False


def _expect_preview(job: OrderImport) -> None:
    if job.status != ImportStatus.PREVIEW:
        raise Conflict(_("This import is not waiting for a decision."))


def _begin_step(job: OrderImport, status: ImportStatus, **fields: Any) -> None:
    unclaimed = {"is_claimed": False, "attempts": 0, "progress": 0, "message": "", "heard_at": timezone.now()}
    this = OrderImport.objects.filter(pk=job.pk, version=job.version)
    if not this.update(status=status, version=F("version") + 1, **unclaimed, **fields):
        raise Conflict(_("Somebody else has just taken a step with this import."))


def _all_columns(job: OrderImport, changed: Mapping[str, str]) -> dict[str, str]:
    """All of them, so that leaving one column out cannot let another take its place unseen."""
    columns = {column["name"]: column["field"] for column in report_of(job)["columns"]}
    names = {fold(name): name for name in columns}
    for name, field in changed.items():
        if fold(name) not in names:
            raise Refused.field(
                "columns", _("The file has no column “%(name)s”.") % {"name": ascii(name)[1:-1]}
            )
        columns[names[fold(name)]] = field
    _check_fields([field for field in columns.values() if field], bool(numbered_columns(list(columns))))
    return columns


def _check_fields(fields: list[str], has_numbered_items: bool) -> None:
    labels, of_items = FIELDS | LINE_ITEM_FIELDS, has_line_items(fields)
    may_repeat = (*SEVERAL, *TIMES, *(ITEM_FIELDS if has_numbered_items else ())) if of_items else ()
    misplaced = [field for field in fields if field in (Area.values if of_items else LINE_ITEM_FIELDS)]
    complaints = {
        _("A file has either boxes, or line items with a quantity. Leave out: %(fields)s."): misplaced,
        _("Choose only one column for: %(fields)s."): [
            field for field, count in Counter(fields).items() if count > 1 and field not in may_repeat
        ],
        _("Choose a column for: %(fields)s."): missing_fields(fields),
    }
    for complaint, blamed in complaints.items():
        if blamed:
            raise Refused.field("columns", complaint % {"fields": ", ".join(str(labels[f]) for f in blamed)})
