"""A phrase's recipe is JSON: a text or whole number as it is, or an object whose keys say what it is."""

from datetime import date, datetime
from typing import Any

Recipe = str | int | dict[str, Any]


class Phrase(str):
    """Text that remembers its recipe. Formatting or adding to it gives plain text, which has forgotten."""

    recipe: Recipe


class Voice:
    """Words a recipe in English. A subclass speaks another language."""

    def say(self, recipe: Recipe) -> Phrase:
        said = Phrase(self._words(recipe))
        said.recipe = recipe
        return said

    def _words(self, recipe: Recipe) -> str | int:
        match recipe:
            case str() | int():
                return recipe
            case {"text": str(text), "values": dict(values)}:
                if "plural" in recipe:
                    template = self.plural(text, recipe["plural"], values["count"])
                else:
                    template = self.text(text)
                return template % {name: self._words(value) for name, value in values.items()}
            case {"parts": list(parts), "between": str(between)}:
                return between.join(str(self._words(part)) for part in parts)
        return self._figure(recipe)

    def _figure(self, recipe: Recipe) -> str:
        match recipe:
            case {"number": float(value), "decimals": int(decimals)}:
                return self.number(value, decimals)
            case {"euros": float(value), "decimals": int(decimals)}:
                return self.euros(value, decimals)
            case {"share": float(value), "decimals": int(decimals)}:
                return self.percent(value, decimals)
            case {"day": str(day)}:
                return self.day(date.fromisoformat(day))
            case {"moment": str(moment)}:
                return self.moment(datetime.fromisoformat(moment))
        raise ValueError(f"{recipe!r} is not the recipe of a phrase.")

    def text(self, text: str, /) -> str:
        return text

    def plural(self, one: str, several: str, count: int, /) -> str:
        return one if count == 1 else several

    def number(self, value: float, decimals: int) -> str:
        return f"{value:z,.{decimals}f}"

    def euros(self, value: float, decimals: int) -> str:
        return f"€{self.number(value, decimals)}".replace("€-", "−€")

    def percent(self, share: float, decimals: int) -> str:
        return f"{self.number(share * 100, decimals)}%"

    def day(self, day: date) -> str:
        return f"{day:%a} {day.day} {day:%b}"

    def moment(self, moment: datetime) -> str:
        return f"{self.day(moment.date())} {moment:%H:%M}"


ENGLISH = Voice()
