"""Numbers, money and shares as the active language writes them."""

from decimal import Decimal

from django.utils import formats
from django.utils.translation import pgettext


def number(value: float | Decimal, decimals: int = 0) -> str:
    return formats.number_format(Decimal(f"{value:z.{decimals}f}"), decimals, force_grouping=True)


def euros(value: float | Decimal, decimals: int = 2) -> str:
    amount = number(value, decimals)
    sign = "−" if amount.startswith("-") else ""
    return sign + pgettext("money", "€%(amount)s") % {"amount": amount.removeprefix("-")}


def percent(share: float | Decimal, decimals: int = 0) -> str:
    return pgettext("percentage", "%(number)s%%") % {"number": number(share * 100, decimals)}
