"""One cell's text to a value, or BadValue. Dates and times have modules of their own."""

import re
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Field, Model
from django.utils import translation

from fleet.sheets.findings import BadValue
from fleet.sheets.text import fold, key
from phrases import joined, phrase

UNCALCULATED = "#FORMULA!"
THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")

_ERRORS = re.compile(
    r"#(N/[AD]|[¡¿]?(REF|VALUE|VALOR|DIV/0|NUM|NULL|NULO|SPILL|CALC|ERROR|NAME|NOMBRE|FORMULA)[!?]|#{4,})"
)
_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,20}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20})(?:e[+-]?[0-9]{1,3})?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([., ])[0-9]{3}(?:\1[0-9]{3}){0,5}(?:(?!\1)[.,][0-9]{1,20})?")
_CURRENCY = re.compile(r"^[€$£] ?| ?(?:[€$£]|eur|euros?)$")
_SCIENTIFIC = re.compile(r"[0-9](?:[.,]([0-9]+))?[Ee]\+([0-9]{1,2})")
_FORMULA_OF_TEXT = re.compile(r'="([^"]*)"')
# What a spreadsheet would run, or make another number of.
_UNSAFE = rf"[=+\-@].*|0[0-9]+|[0-9]{{12,}}|[0-9]+\.0|[0-9.,]+[Ee][+-]?[0-9]+|{_ERRORS.pattern}"
_NEEDS_MARK = re.compile(rf"\s*'*(?:{_UNSAFE})|'+[0-9]+", re.DOTALL)
_YES = {"yes", "si", "s", "true", "verdadero", "1", "x"}
_NO = {"no", "n", "false", "falso", "0"}


class Exact(str):
    """A cell that the file marks as meant just so. Nothing is guessed about it."""


def needs_mark(text: str) -> bool:
    """Whether a file must mark this as text, for a spreadsheet or `plain` to leave it alone."""
    return bool(_NEEDS_MARK.fullmatch(text))


def plain(text: str) -> str:
    """Without the marks that keep a spreadsheet from reading text as a number or a formula."""
    if not text.startswith(("#", "=", "'")) or isinstance(text, Exact):
        return text
    if text == UNCALCULATED:
        raise BadValue(
            phrase("This formula has no saved result. Open the file in a spreadsheet and save it.")
        )
    if _ERRORS.fullmatch(text):
        raise BadValue(phrase("This is a spreadsheet's error. Put the value in its place."))
    if formula := _FORMULA_OF_TEXT.fullmatch(text):
        return Exact(formula[1].strip())
    return Exact(text[1:].strip()) if text[0] == "'" and needs_mark(text) else text


def read_code(text: str) -> str:
    """Text that a spreadsheet may have taken for a number: a reference, a postcode, a phone number."""
    if isinstance(text, Exact):
        return str(text)
    if scientific := _SCIENTIFIC.fullmatch(text):
        if len(scientific[1] or "") != int(scientific[2]):
            raise BadValue(
                phrase("A spreadsheet has cut digits off. Format the column as text and fill it again.")
            )
        return re.sub("[.,]", "", text[: scientific.start(2) - 2])
    return text[:-2] if text.endswith(".0") and re.fullmatch(r"[0-9]{3,}\.0", text) else text


def bare_number(text: str) -> Decimal | None:
    """With a decimal point or comma, and no thousands."""
    return Decimal(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def read_number(text: str) -> Decimal:
    """1,5 and 1.5 and 1.234,50 €, but not 1.234, which may be either."""
    written = _CURRENCY.sub("", fold(text))
    if THOUSANDS_OR_DECIMALS.fullmatch(written):
        if not isinstance(text, Exact):
            raise BadValue(
                phrase("This may be thousands or decimals. Write 1234 for the one, 1.2340 for the other.")
            )
    elif grouped := _GROUPED.fullmatch(written):
        written = written.replace(grouped[1], "")
    if (number := bare_number(written)) is None:
        raise BadValue(phrase("Write a number, like 12.5."))
    return number


def read_whole(text: str) -> int:
    """Empty is 0, and so is the dash that accounting formats show for it."""
    if fold(text) in ("", "-"):
        return 0
    number = read_number(text)
    if number != number.to_integral_value():
        raise BadValue(phrase("Write a whole number."))
    return int(number)


def read_flag(text: str) -> bool:
    word = key(text) or fold(text)
    if word not in {*_YES, "y", *_NO}:
        raise BadValue(phrase("Write yes or no."))
    return word not in _NO


def read_degrees(most: int, text: str) -> float | None:
    if not text:
        return None
    number = bare_number(fold(text).removesuffix("°"))
    if number is None or abs(number) > most:
        raise BadValue(phrase("Write degrees from -%(most)s to %(most)s, like 42.2406.", most=most))
    return float(number)


def valid_for(model: type[Model], field: str, value: Any) -> Any:
    """The value, if the model's field takes it."""
    model_field = model._meta.get_field(field)
    assert isinstance(model_field, Field)
    if isinstance(value, str):
        value = str(value)
        if model_field.max_length and len(value) > model_field.max_length:
            raise BadValue(
                phrase(
                    "This has %(count)s characters. Shorten it to %(most)s.",
                    count=len(value),
                    most=model_field.max_length,
                )
            )
    try:
        model_field.run_validators(value)
    except ValidationError as error:
        raise BadValue(joined(map(_as_phrase, error.error_list))) from error
    return value


def _as_phrase(error: ValidationError) -> str:
    """A validator's message, which can then be stored and read in any language."""
    with translation.override(None):
        text = str(error.message)
    if "%" in re.sub(r"%\(\w+\)s", "", text) or not text:  # Such as one with a plural.
        return error.messages[0]
    return phrase(text, **{name: str(value) for name, value in (error.params or {}).items()})
