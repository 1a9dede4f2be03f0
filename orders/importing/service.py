"""The one way in, for the page and the command."""

from dataclasses import dataclass
from typing import IO, TYPE_CHECKING

from django.db import transaction
from django.utils.translation import gettext as _

from fleet.models import lock_planning
from fleet.sheets.dates import DateOrder
from fleet.sheets.findings import DateQuestion, Findings
from fleet.sheets.reading import read_bytes
from orders.importing.changes import Changes, work_out_changes
from orders.importing.store import store

if TYPE_CHECKING:
    from orders.importing.values import Row


@dataclass(frozen=True)
class Outcome:
    changes: Changes
    notices: list[str]
    dry_run: bool

    @property
    def summary(self) -> str:
        counts = _("%(new)d new, %(changed)d changed, %(unchanged)d unchanged, %(cancelled)d cancelled") % {
            kind: len(getattr(self.changes, kind)) for kind in ("new", "changed", "unchanged", "cancelled")
        }
        if self.dry_run:
            return _("The file can be imported: %(counts)s. Nothing was stored.") % {"counts": counts}
        return _("Orders imported: %(counts)s.") % {"counts": counts}


def import_orders(
    file: IO[bytes],
    *,
    date_order: DateOrder | None = None,
    dry_run: bool = False,
    override_cut_off: bool = True,
) -> Outcome:
    """Stores all of a file's orders or none. Raises Refused; FaultyFile where rows are to blame."""
    findings = Findings()
    rows = _read(file, date_order, findings)  # The slow part, so before anyone is kept waiting.
    if dry_run:
        changes = work_out_changes(rows, findings, override_cut_off=override_cut_off)
        findings.refuse_if_faulty()
    else:
        with transaction.atomic():
            lock_planning()
            changes = work_out_changes(rows, findings, override_cut_off=override_cut_off)
            findings.refuse_if_faulty()
            store(changes)
    return Outcome(changes, findings.notices, dry_run)


def date_question(file: IO[bytes]) -> DateQuestion | None:
    """What must be asked before the file can be imported."""
    findings = Findings()
    _read(file, None, findings)
    return findings.date_question


def _read(file: IO[bytes], date_order: DateOrder | None, findings: Findings) -> list["Row"]:
    data = read_bytes(file)
    from orders.importing.reading import read_file  # Late, so that only imports wait for pandas to load.

    return read_file(data, date_order, findings)
