"""What has changed on someone's list since they last said that they had seen it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from typing import NamedTuple

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fleet.models import User
from floor.models import Seen
from floor.services.screens.side_writes import if_there_is_room
from orders.models import Order, OrderStatus

_UNSEEN = ""


class Entry(NamedTuple):
    order_id: int
    facts: str  # Any difference in them is a change.
    text: str
    is_own_doing: bool = False
    is_on_the_list: bool = True  # If not, the text says where it went.


class ChangeKind(models.TextChoices):
    """In order of urgency."""

    CANCELLED = "cancelled", _("Cancelled")
    REMOVED = "removed", _("Off your list")
    CHANGED = "changed", _("Changed")
    ADDED = "added", _("New")


class Change(NamedTuple):
    kind: ChangeKind
    order: str
    text: str


@dataclass(frozen=True)
class Changes:
    version: str  # Names the list as it is now.
    items: list[Change]


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:12]


def _state(entries: Mapping[str, Entry]) -> dict[str, list[int | str]]:
    return {key: [e.order_id, _digest(e.facts)] for key, e in sorted(entries.items()) if e.is_on_the_list}


def changes_to(user: User, day: date, entries: Mapping[str, Entry]) -> Changes:
    """The first look at a day's list has none."""
    state = _state(entries)
    version = _digest(repr(state))
    if day < timezone.localdate():
        return Changes(version, [])
    seen = Seen.objects.filter(user=user, date=day).values_list("entries", flat=True).first()
    if seen is None:
        with if_there_is_room():
            Seen.objects.bulk_create([Seen(user=user, date=day, entries=state)], ignore_conflicts=True)
        return Changes(version, [])
    # New lines are noted at once, so that whatever happens to them next is a change too.
    if new := {
        key: state[key] if entries[key].is_own_doing else [state[key][0], _UNSEEN]
        for key in state.keys() - seen
    }:
        seen |= new
        with if_there_is_room():
            Seen.objects.filter(user=user, date=day).update(entries=seen)
    found = [
        (ChangeKind.ADDED if seen[key][1] == _UNSEEN else ChangeKind.CHANGED, entry.order_id, entry.text)
        for key, entry in entries.items()
        if key in state and seen[key] != state[key]
    ]
    # An order that left one window for another is one change, not two.
    gone = {seen[key][0]: entries[key].text if key in entries else "" for key in seen if key not in state}
    found = [(ChangeKind.CHANGED if order in gone else kind, order, text) for kind, order, text in found]
    still_listed = {order for _kind, order, _text in found}
    found += [(ChangeKind.REMOVED, order, text) for order, text in gone.items() if order not in still_listed]
    orders = Order.objects.only("reference", "status").in_bulk([order for _kind, order, _text in found])
    items = [
        Change(ChangeKind.CANCELLED, orders[pk].reference, "")
        if orders[pk].status == OrderStatus.CANCELLED
        else Change(kind, orders[pk].reference, str(text))
        for kind, pk, text in found
    ]
    return Changes(version, sorted(items, key=lambda change: ChangeKind.values.index(change.kind)))


def mark_seen(user: User, day: date, entries: Mapping[str, Entry], version: str) -> None:
    """Does nothing if the list has changed again, so that no change goes by unseen."""
    state = _state(entries)
    if version == _digest(repr(state)):
        Seen.objects.filter(user=user, date=day).update(entries=state)
