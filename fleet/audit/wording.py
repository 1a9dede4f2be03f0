"""Puts an entry into the reader's language. Entries hold only names of fields and bare values."""

from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.db.models import Field, Model, QuerySet
from django.utils import formats
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from fleet import clock
from fleet.models import Area, AuditEntry

ACTIONS = {
    "added": pgettext_lazy("audit trail", "Added"),
    "changed": pgettext_lazy("audit trail", "Changed"),
    "deleted": pgettext_lazy("audit trail", "Deleted"),
    "cancelled": pgettext_lazy("audit trail", "Cancelled"),
    "restored": pgettext_lazy("audit trail", "Restored"),
    "imported": pgettext_lazy("audit trail", "Imported"),
    "erased": pgettext_lazy("audit trail", "Personal data erased"),
    "requested": pgettext_lazy("audit trail", "Asked for"),
    "stopped": pgettext_lazy("audit trail", "Stopped early"),
    "approved": pgettext_lazy("audit trail", "Approved"),
    "rejected": pgettext_lazy("audit trail", "Rejected"),
    "moved": pgettext_lazy("audit trail", "Moved by hand"),
    "pinned": pgettext_lazy("audit trail", "Pinned"),
    "unpinned": pgettext_lazy("audit trail", "Unpinned"),
    "remedied": pgettext_lazy("audit trail", "Remedy applied"),
    "broke_down": pgettext_lazy("audit trail", "Broke down"),
    "pickers_missing": pgettext_lazy("audit trail", "Pickers missing"),
    "token_made": pgettext_lazy("audit trail", "Token made"),
    "token_revoked": pgettext_lazy("audit trail", "Token revoked"),
    "unlocked": pgettext_lazy("audit trail", "Login unlocked"),
}

# For kinds and facts that have no field, or none with a translated name.
_WORDS = {
    "area": _("area"),
    "boxes": _("boxes"),
    "days": _("days"),
    "duties": _("windows a week"),
    "first_day": _("first day"),
    "last_day": _("last day"),
    "order": _("order"),
    "overtime": _("boxes in overtime"),
    "plan": _("plan"),
    "postcodes": _("postcodes"),
    "run": _("run"),
    "strategy": _("strategy"),
    "token": _("token"),
    "truck": _("truck"),
    "undelivered": _("orders undelivered"),
    "window": _("window"),
}


class Description(NamedTuple):
    action: str  # "Changed"
    details: list[str]  # ["dry: 2 → 3", "phone"]

    def __str__(self) -> str:
        return f"{self.action}: {'; '.join(self.details)}" if self.details else self.action


def entries_about(subject: Model) -> QuerySet[AuditEntry]:
    """Newest first."""
    return AuditEntry.objects.filter(kind=str(subject._meta.model_name), subject_id=subject.pk)


def describe(entry: AuditEntry) -> Description:
    details = [_detail(entry, name, values) for name, values in entry.changes.items()]
    return Description(str(ACTIONS.get(entry.action, entry.action)), details)


@cache
def model_of(kind: str) -> type[Model] | None:
    """Ours are installed first, so they win over a library's model of the same name."""
    return next((model for model in apps.get_models() if model._meta.model_name == kind), None)


def kind_label(kind: str) -> str:
    model = model_of(kind)
    return str(_WORDS.get(kind) or (model._meta.verbose_name if model else kind))


def _detail(entry: AuditEntry, name: str, values: list[Any] | None) -> str:
    field = _field(entry.kind, name)
    label = _WORDS.get(name, field.verbose_name if field else name)
    if values is None:
        return str(label)
    if entry.action != "changed" and None in values:
        values = [value for value in values if value is not None]
    return f"{label}: {' → '.join(_shown(name, field, value) for value in values)}"


def _field(kind: str, name: str) -> "Field[Any, Any] | None":
    with suppress(FieldDoesNotExist):
        if (model := model_of(kind)) and isinstance(field := model._meta.get_field(name), Field):
            return field
    return None


def _shown(name: str, field: "Field[Any, Any] | None", value: Any) -> str:
    if value in (None, ""):
        return gettext("empty")
    choices = field.flatchoices if field else Area.choices if name == "area" else []
    for choice, label in choices:
        if choice == value:
            return str(label)
    with suppress(ValidationError, TypeError, ValueError):  # The field may have changed its type since.
        if field and not field.is_relation:
            value = field.to_python(value)
        elif name == "window":
            start = datetime.fromisoformat(value)
            return f"{clock.day_label(start.date())} {start:%H:%M}"
        elif name.endswith("_day"):
            value = date.fromisoformat(value)
    return _written(value)


def _written(value: Any) -> str:
    match value:
        case bool():
            return gettext("yes") if value else gettext("no")
        case datetime():
            return clock.moment_label(value)
        case date():
            return clock.day_label(value)
        case time():
            return f"{value:%H:%M}"
        case Decimal() | float():
            return formats.number_format(value)
    return str(value)
