"""What the three kinds of file share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import IO

from django.db import models, transaction
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from fleet.errors import Refused
from fleet.models import lock_planning
from fleet.sheets import cells
from fleet.sheets.findings import BadValue, Findings
from fleet.sheets.header import Layout
from fleet.sheets.reading import TOTALS, Row, read_rows
from fleet.sheets.text import key

MOST_CODES = 2_000  # Each is saved by itself, while orders wait for the lock.


@dataclass
class Tally:
    new: int = 0
    changed: int = 0
    unchanged: int = 0
    removed: int = 0

    def count(self, *, is_new: bool, differs: bool) -> None:
        self.new += is_new
        self.changed += differs and not is_new
        self.unchanged += not (differs or is_new)


class Kind(ABC):
    model: type[models.Model]
    title: StrOrPromise
    removal: StrOrPromise  # What `replace` does, as a label.
    columns: Mapping[str, Sequence[str]]
    required: Sequence[str]
    examples: Sequence[Mapping[str, object]]

    @property
    def header(self) -> list[str]:
        return [names[0] for names in self.columns.values()]

    def export(self) -> list[Sequence[object]]:
        return [self.header, *self.stored_rows()]

    def template(self) -> list[Sequence[object]]:
        return [self.header, *([example.get(name) for name in self.header] for example in self.examples)]

    def take(
        self, file: IO[bytes], *, replace: bool = False, dry_run: bool = False
    ) -> tuple[Tally, list[str]]:
        """Stores all of the file or nothing, and gives the notices. Raises Refused or FaultyFile."""
        findings = Findings()
        rows = read_rows(file, Layout(self.columns, self.required), findings)
        if rows and _ends_in_a_total(rows, self.required[1]):
            findings.notice(_("left out as a total."), rows.pop().place)
        with transaction.atomic():
            lock_planning()
            tally = self.store(rows, findings, replace=replace)
            transaction.set_rollback(dry_run)
        return tally, findings.notices

    @abstractmethod
    def stored_rows(self) -> Iterable[Sequence[object]]: ...

    @abstractmethod
    def store(self, rows: list[Row], findings: Findings, *, replace: bool) -> Tally:
        """Checks every row before it saves one. Saving writes the audit trail."""


def _ends_in_a_total(rows: list[Row], figure: str) -> bool:
    """A row of totals has all that a truck needs, so beside its name only the sum gives it away."""
    if key(rows[-1].texts.get("code", "")) not in TOTALS:
        return False
    *above, last = (float(cells.bare_number(row.texts[figure]) or 0) for row in rows)
    return bool(above) and abs(sum(above) - last) < 1


def by_code(
    rows: list[Row], model: type[models.Model], may_differ: str = ""
) -> Iterator[tuple[str, list[Row]]]:
    """The rows of each code. A row whose code is faulty comes alone, under "": it may have more faults."""

    def read_code(text: str) -> str:
        if not text:
            raise BadValue(_("Give a code."))
        return str(cells.valid_for(model, "code", cells.read_code(text)))

    groups: dict[object, tuple[str, list[Row]]] = {}
    for row in rows:
        code = row.read("code", read_code) or ""
        group = groups.setdefault(code.casefold() or row.place, (code, []))[1]
        group.append(row)
        first, shared = group[0], row.texts.keys() - {"code", may_differ}
        if any(row.texts[name] != first.texts.get(name) for name in shared):
            remedy = _("Row %(row)s has the same code with other contents. Keep one, or rename one.")
            row.report("code", remedy % {"row": first.place})
    if len(groups) > MOST_CODES:
        raise Refused(
            _("The file has more than %(most)d codes. Is it the right file?") % {"most": MOST_CODES}
        )
    return iter(groups.values())
