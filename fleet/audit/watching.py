"""Set-up rows write their own entries, so forms, grids, inlines, actions and commands all leave one.

Bulk writes send no signal: whoever makes one records it.
"""

from typing import Any

from django.db.models import Field, Model
from django.db.models.signals import post_save, pre_delete, pre_save

from fleet.audit.writing import record
from fleet.models import PlanningRules

# Logging in writes the first, and the others follow from the role.
_BOOKKEEPING = {"last_login", "date_joined", "is_staff", "is_superuser"}
_SAVED_BY_LOGGING_IN = {"last_login", "password"}  # A hash is renewed when Django's method changes.


def watch(*models: type[Model]) -> None:
    for model in models:
        pre_save.connect(_remember, model)
        post_save.connect(_record_saving, model)
        pre_delete.connect(_record_deletion, model)


def _fields(row: Model) -> "list[Field[Any, Any]]":
    shown = (field for field in row._meta.fields if field.editable and not field.primary_key)
    return [field for field in shown if field.name not in _BOOKKEEPING]


def _filled_in(row: Model) -> dict[str, Any]:
    values = {field.name: getattr(row, field.name) for field in _fields(row)}
    return {name: value for name, value in values.items() if value not in (None, "")}


def _is_silent(raw: bool, update_fields: frozenset[str] | None) -> bool:
    return raw or bool(update_fields and update_fields <= _SAVED_BY_LOGGING_IN)


def _remember(instance: Model, raw: bool, update_fields: frozenset[str] | None, **signal: Any) -> None:
    if instance.pk and not _is_silent(raw, update_fields):
        vars(instance)["_as_stored"] = type(instance)._base_manager.filter(pk=instance.pk).first()


def _record_saving(instance: Model, raw: bool, update_fields: frozenset[str] | None, **signal: Any) -> None:
    if _is_silent(raw, update_fields):
        return
    if (stored := vars(instance).pop("_as_stored", None)) is None:
        if isinstance(instance, PlanningRules):  # Their defaults appear for whoever first needs them.
            return
        record(instance, "added", {name: (None, value) for name, value in _filled_in(instance).items()})
    elif changes := {
        field.name: (getattr(stored, field.name), getattr(instance, field.name))
        for field in _fields(instance)
        if (update_fields is None or {field.name, field.attname} & update_fields)
        and field.value_from_object(stored) != field.to_python(field.value_from_object(instance))
    }:
        record(instance, "changed", changes)


def _record_deletion(instance: Model, **signal: Any) -> None:
    record(instance, "deleted", {name: (value, None) for name, value in _filled_in(instance).items()})
