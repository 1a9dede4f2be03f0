"""The audit trail: who changed the fleet, the rules, users, orders and plans."""

from fleet.audit.watching import watch
from fleet.audit.wording import ACTIONS, Description, describe, entries_about
from fleet.audit.writing import PERSONAL_FIELDS, Changes, Respond, acting_as, entry, note_the_actor, record

__all__ = [
    "ACTIONS",
    "PERSONAL_FIELDS",
    "Changes",
    "Description",
    "Respond",
    "acting_as",
    "describe",
    "entries_about",
    "entry",
    "note_the_actor",
    "record",
    "watch",
]
