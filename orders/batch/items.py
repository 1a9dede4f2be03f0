from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db import models

from fleet.errors import Conflict, Refused


class Outcome(models.TextChoices):
    ADDED = "added"
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    CANCELLED = "cancelled"
    UNKNOWN = "unknown"


class Result(NamedTuple):
    reference: str
    outcome: str
    status: str


@dataclass
class Item:
    fields: dict[str, Any]  # Those that could be read. The region goes by its code.
    faults: dict[str, list[str]] = field(default_factory=dict)  # By field; "" is the whole item.
    conflicts: int = 0  # How many of the faults lie in the state of things, not in the request.

    def is_sound(self, *names: str) -> bool:
        return not any(faulty.partition(".")[0] in names for faulty in self.faults)

    @contextmanager
    def noting_refusal(self, otherwise: str = "status") -> Iterator[None]:
        try:
            yield
        except Refused as refusal:
            for name, texts in (refusal.errors or {otherwise: [refusal.message]}).items():
                self.faults.setdefault(name, []).extend(texts)
                self.conflicts += len(texts) * isinstance(refusal, Conflict)
