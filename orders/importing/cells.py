"""One cell's text to a value. Dates and times have modules of their own."""

import re
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db.models import Field
from django.utils.translation import gettext as _

from orders.importing import vocabulary
from orders.importing.findings import BadValue
from orders.importing.text import fold, key
from orders.models import MAX_BOXES_PER_AREA, Order

UNCALCULATED = "#FORMULA!"
_ERRORS = re.compile(
    r"#(N/[AD]|[¡¿]?(REF|VALUE|VALOR|DIV/0|NUM|NULL|NULO|SPILL|CALC|ERROR|NAME|NOMBRE)[!?]|#{4,})"
)
_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,20}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20})(?:e[+-]?[0-9]{1,2})?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_BOX_UNIT = re.compile(r" ?(?:box|boxes|cajas?)$")
_SCIENTIFIC = re.compile(r"[0-9](?:[.,]([0-9]+))?[Ee]\+([0-9]{1,2})")
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'([=+\-@].*)""", re.DOTALL)


def plain(text: str) -> str:
    """Without the marks that keep a spreadsheet from reading text as a number or a formula."""
    if text == UNCALCULATED:
        raise BadValue(_("This formula has no saved result. Open the file in a spreadsheet and save it."))
    if _ERRORS.fullmatch(text):
        raise BadValue(_("This is a spreadsheet's error. Put the value in its place."))
    marked = _KEPT_AS_TEXT.fullmatch(text)
    return (marked[1] or marked[2] or "").strip() if marked else text


def read_text(field: str, text: str) -> str:
    model_field = Order._meta.get_field(field)
    assert isinstance(model_field, Field)
    if model_field.max_length and len(text) > model_field.max_length:
        numbers = {"count": len(text), "most": model_field.max_length}
        raise BadValue(_("This has %(count)d characters. Shorten it to %(most)d.") % numbers)
    try:
        model_field.run_validators(text)
    except ValidationError as error:
        raise BadValue(" ".join(error.messages)) from error
    return text


def read_code(field: str, text: str) -> str:
    """Text that a spreadsheet may have taken for a number."""
    if scientific := _SCIENTIFIC.fullmatch(text):
        if len(scientific[1] or "") != int(scientific[2]):
            raise BadValue(
                _("A spreadsheet has cut digits off. Format the column as text and fill it again.")
            )
        text = re.sub("[.,]", "", text[: scientific.start(2) - 2])
    elif whole := re.fullmatch(r"'([0-9]+)|([0-9]{3,})\.0", text):
        text = whole[1] or whole[2]
    return read_text(field, text)


def read_reference(text: str) -> str:
    if not text:
        raise BadValue(_("Give the order's reference."))
    return read_code("reference", text)


def read_mode(text: str) -> str:
    if mode := vocabulary.MODES.get(key(text)):
        return mode
    raise BadValue(_("Write home, collect or drive."))


def read_count(text: str) -> int:
    written = _BOX_UNIT.sub("", fold(text))
    if not text or written == "-":  # Accounting formats show zero as a dash.
        return 0
    if _THOUSANDS_OR_DECIMALS.fullmatch(written):
        raise BadValue(_("This may be thousands or decimals. Write the number without a point or comma."))
    number = _number(written)
    if number is None or number != number.to_integral_value() or not 0 <= number <= MAX_BOXES_PER_AREA:
        raise BadValue(_("Write a whole number of boxes, from 0 to %(most)d.") % {"most": MAX_BOXES_PER_AREA})
    return int(number)


def read_degrees(most: int, text: str) -> float | None:
    if not text:
        return None
    number = _number(fold(text).removesuffix("°"))
    if number is None or abs(number) > most:
        raise BadValue(_("Write degrees from -%(most)d to %(most)d, like 42.2406.") % {"most": most})
    return float(number)


def _number(text: str) -> Decimal | None:
    return Decimal(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None
