"""A phrase in a text column, or in a JSON string. Plain text may be stored beside it, and stays as it is."""

import json

from phrases.recipes import ENGLISH, Phrase

_START = '{"phrase":'


def pack(text: str) -> str:
    if not isinstance(text, Phrase) and not text.startswith(_START):
        return text
    recipe = text.recipe if isinstance(text, Phrase) else text
    return json.dumps({"phrase": recipe}, ensure_ascii=False, separators=(",", ":")) if text else ""


def unpack(stored: str) -> str:
    """In English."""
    if isinstance(stored, Phrase) or not stored.startswith(_START):
        return stored
    try:
        return ENGLISH.say(json.loads(stored)["phrase"])
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError):  # Somebody typed it.
        return stored
