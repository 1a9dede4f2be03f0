"""Makes phrases. `scripts/translate` collects the texts given to `phrase` and `counted`."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime, time
from decimal import Decimal

from phrases.recipes import ENGLISH, Phrase, Recipe


def phrase(text: str, /, **values: object) -> Phrase:
    """Placeholders are written %(name)s, and a percent sign %%."""
    return ENGLISH.say({"text": text, "values": _recipes(values)})


def counted(one: str, several: str, count: int, /, **values: object) -> Phrase:
    """The singular or the plural. Either may use %(count)s."""
    return ENGLISH.say({"text": one, "plural": several, "values": _recipes(values | {"count": count})})


def joined(parts: Iterable[object], between: str = " ") -> Phrase:
    """For whole sentences, or for the items of a list. Empty parts are left out."""
    return ENGLISH.say({"parts": [_recipe(part) for part in parts if part != ""], "between": between})


def listed(items: Sequence[object]) -> Phrase:
    """Such as "A, B and C"."""
    if len(items) < 2:
        return joined(items)
    return phrase("%(others)s and %(last)s", others=joined(items[:-1], ", "), last=items[-1])


def number(value: float | Decimal, decimals: int = 0) -> Phrase:
    return ENGLISH.say({"number": float(value), "decimals": decimals})


def euros(value: float | Decimal, decimals: int = 2) -> Phrase:
    return ENGLISH.say({"euros": float(value), "decimals": decimals})


def percent(share: float | Decimal, decimals: int = 0) -> Phrase:
    return ENGLISH.say({"share": float(share), "decimals": decimals})


def area_word(area: str) -> Phrase:
    """An area's name inside a sentence."""
    return _AREAS[area]


def _recipes(values: dict[str, object]) -> dict[str, Recipe]:
    return {name: _recipe(value) for name, value in values.items()}


def _recipe(value: object) -> Recipe:
    match value:
        case Phrase():
            return value.recipe
        case int():
            return int(value)
        case float() | Decimal():
            return number(value, len(f"{value:.6f}".partition(".")[2].rstrip("0"))).recipe
        case datetime():
            return {"moment": value.isoformat()}
        case date():
            return {"day": value.isoformat()}
        case time():
            return f"{value:%H:%M}"
    return str(value)


_AREAS = {"dry": phrase("dry"), "fresh": phrase("fresh"), "frozen": phrase("frozen")}
