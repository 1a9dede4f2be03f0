from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from fleet import audit
from fleet.bulk import as_stored, insert_rows, update_rows
from fleet.errors import Refused
from fleet.models import AuditEntry, lock_planning
from orders.models import Product

_FIELDS = ["sku", "name", "area", "units_per_box"]
_ENTRY = ["at", "by", "kind", "action", "changes"]


class Saved(NamedTuple):
    new: int
    changed: int
    unchanged: int

    def __str__(self) -> str:
        return _("%(new)d new, %(changed)d changed, %(unchanged)d unchanged") % self._asdict()


@transaction.atomic
def save_products(given: Iterable[Mapping[str, Any]]) -> Saved:
    """Adds or changes each, by its SKU in any letter case. A field that is not given stays as it is."""
    lock_planning()
    stored = {product.sku.casefold(): product for product in Product.objects.all()}
    by_sku = {fields["sku"].casefold(): fields for fields in given}
    new = [Product(**fields) for sku, fields in by_sku.items() if sku not in stored]
    changes = [
        (stored[sku], differences)
        for sku, fields in by_sku.items()
        if sku in stored and (differences := _apply(stored[sku], {**fields, "sku": stored[sku].sku}))
    ]
    insert_rows(Product, _FIELDS, as_stored(new, _FIELDS))
    update_rows(Product, _FIELDS, as_stored([product for product, _differences in changes], [*_FIELDS, "id"]))
    AuditEntry.objects.bulk_create(audit.entry(each, "changed", differences) for each, differences in changes)
    if new:
        _record_those_after(max((product.pk for product in stored.values()), default=0))
    return Saved(len(new), len(changes), len(by_sku) - len(new) - len(changes))


def _record_those_after(last_id: int) -> None:
    """Their entries differ only in their subject, and a shop's whole range may come at once."""
    added = Product.objects.filter(pk__gt=last_id)
    (alike,) = as_stored([audit.entry(added[0], "added")], _ENTRY)
    rows = [(*subject, *alike) for subject in added.values_list("pk", "sku")]
    insert_rows(AuditEntry, ["subject_id", "label", *_ENTRY], rows)


@transaction.atomic
def save_product(product: Product | None, fields: Mapping[str, Any]) -> None:
    """Unlike a list, this may rename a SKU, and never overwrites another product."""
    lock_planning()
    others = Product.objects.exclude(pk=product.pk) if product else Product.objects.all()
    if fields["sku"].casefold() in {sku.casefold() for sku in others.values_list("sku", flat=True)}:
        raise Refused.field("sku", _("Another product has this SKU."))
    if product is None:
        audit.record(Product.objects.create(**fields), "added")
    elif differences := _apply(product, fields):
        product.save()
        audit.record(product, "changed", differences)


@transaction.atomic
def delete_product(product: Product) -> None:
    audit.record(product, "deleted")
    product.delete()


def _apply(product: Product, fields: Mapping[str, Any]) -> audit.Changes:
    differences = {
        name: (getattr(product, name), value)
        for name, value in fields.items()
        if getattr(product, name) != value
    }
    for name in differences:
        setattr(product, name, fields[name])
    return differences
