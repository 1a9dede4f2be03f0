"""An import at one go, without a preview."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import IO

from django.utils import timezone
from django.utils.translation import gettext as _

from fleet.sheets.findings import FaultyFile
from fleet.sheets.reading import read_bytes
from orders.importing import records
from orders.importing.changes import Changes
from orders.importing.checking import Check, check_and_store
from orders.importing.reading import Choices, read_file
from orders.importing.report import files_of_check
from orders.models import ImportFile, ImportStatus, OrderImport


@dataclass(frozen=True)
class Outcome:
    check: Check
    dry_run: bool

    @property
    def changes(self) -> Changes:
        return self.check.changes

    @property
    def notices(self) -> list[str]:
        return self.check.findings.notices

    @property
    def summary(self) -> str:
        counts = counts_in_words(self.check.counts)
        if self.dry_run:
            return _("The file can be imported: %(counts)s. Nothing was stored.") % {"counts": counts}
        return _("Orders imported: %(counts)s.") % {"counts": counts}


def counts_in_words(counts: Mapping[str, int]) -> str:
    return _("%(new)d new, %(changed)d changed, %(unchanged)d unchanged, %(cancelled)d cancelled") % counts


def import_orders(
    file: IO[bytes],
    *,
    name: str = "",
    columns: Mapping[str, str] | None = None,
    date_order: str | None = None,
    keep_rest: Callable[[Check], None] | None = None,
    dry_run: bool = False,
    override_cut_off: bool = True,
) -> Outcome:
    """Raises Refused, and then stores nothing; FaultyFile where rows are to blame.

    With `keep_rest` the good rows are imported all the same, once it has been told of the others.
    """
    data, choices = read_bytes(file), Choices(columns or {}, date_order or "")
    reading = read_file(data, choices)

    def refuse_faults(check: Check) -> None:
        if check.findings.faults and (reading.is_unsettled or not keep_rest):
            raise FaultyFile(check.findings.faults, check.findings.date_question)
        if keep_rest:
            keep_rest(check)

    def accept(check: Check) -> Callable[[], None]:
        refuse_faults(check)
        files = [ImportFile.holding(ImportFile.Kind.UPLOAD, data), *files_of_check(check)]

        def record() -> None:
            job = OrderImport.objects.create(
                file_name=records.file_name(name),
                columns=choices.columns,
                date_order=choices.date_order,
                overrides_cut_off=override_cut_off,
                status=ImportStatus.DONE,
                finished_at=timezone.now(),
                **check.counts,
            )
            records.keep_outcome(job, check, files)

        return record

    if not dry_run:
        return Outcome(check_and_store(reading, override_cut_off, accept), dry_run)
    refuse_faults(check := Check(reading, override_cut_off))
    return Outcome(check, dry_run)
