from collections import defaultdict
from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fleet.errors import Conflict, Refused
from fleet.models import lock_planning
from orders.batch.clerk import Clerk
from orders.batch.items import Item, Result
from orders.importing.store import store
from orders.models import Order

MAX_ORDERS = 5_000


@transaction.atomic
def store_batch(items: Sequence[Item], *, override_cut_off: bool = False) -> list[Result]:
    lock_planning()
    references = _references(items)
    stored = {o.reference: o for o in Order.objects.select_related("region").filter(reference__in=references)}
    clerk = Clerk(_parts_of(references), override_cut_off)
    results = [clerk.take(item, stored.get(item.fields.get("reference", ""))) for item in items]
    _refuse_if_faulty(items)
    store(clerk.changes)
    return results


def _references(items: Sequence[Item]) -> set[str]:
    first_with: dict[str, int] = {}
    for index, item in enumerate(items):
        if (reference := item.fields.get("reference")) and first_with.setdefault(reference, index) != index:
            message = _("Item %(index)d has this reference too. Send each order once.")
            item.faults["reference"] = [message % {"index": first_with[reference]}]
    return set(first_with)


def _parts_of(references: set[str]) -> dict[int | None, list[Order]]:
    """What supervisors have split off these orders. A part that has an item of its own goes by that."""
    parts = defaultdict(list)
    for part in Order.objects.select_related("region").filter(split_from__reference__in=references):
        if part.reference not in references:
            parts[part.split_from_id].append(part)
    return parts


def _refuse_if_faulty(items: Sequence[Item]) -> None:
    if not (faulty := [(index, item) for index, item in enumerate(items) if item.faults]):
        return
    errors = {
        f"orders.{index}.{name}".rstrip("."): texts
        for index, item in faulty
        for name, texts in item.faults.items()
    }
    message = ngettext(
        "Nothing was stored: %(count)d order is faulty. %(place)s: %(fault)s",
        "Nothing was stored: %(count)d orders are faulty. %(place)s: %(fault)s",
        len(faulty),
    )
    place, texts = next(iter(errors.items()))
    is_well_formed = sum(item.conflicts for item in items) == sum(map(len, errors.values()))
    raise (Conflict if is_well_formed else Refused)(
        message % {"count": len(faulty), "place": place, "fault": texts[0]}, errors
    )
