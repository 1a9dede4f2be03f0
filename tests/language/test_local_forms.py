from datetime import UTC, datetime
from decimal import Decimal

import pytest
import time_machine
from django.template import Context, Template
from django.utils import translation

from fleet import clock
from fleet.language import say
from phrases import pack
from tests.language.test_phrases import EVERYTHING

MOMENT = datetime(2030, 1, 9, 8, 5, tzinfo=UTC)


@pytest.mark.parametrize(
    ("form", "value", "english", "spanish"),
    [
        ("euros", Decimal("1234.56"), "€1,234.56", "1.234,56\xa0€"),
        ("euros:0", -1234567.4, "−€1,234,567", "−1.234.567\xa0€"),
        ("euros", -0.001, "€0.00", "0,00\xa0€"),
        ("signed_euros", 2, "+€2.00", "+2,00\xa0€"),
        ("percent:1", 0.1234, "12.3%", "12,3\xa0%"),
        ("number:1", 12345.67, "12,345.7", "12.345,7"),
        ("day", MOMENT.date(), "Wed 9 Jan", "mié 9 ene"),
        ("day", MOMENT.date().replace(year=2031), "Thu 9 Jan 2031", "jue 9 ene 2031"),
        ("when", MOMENT, "Wed 9 Jan 09:05", "mié 9 ene 09:05"),
        ("add:0", 1234567, "1234567", "1234567"),  # Ids go into addresses and forms unfiltered.
    ],
)
@time_machine.travel(MOMENT)
def test_figures_are_written_the_local_way(form, value, english, spanish):
    for language, expected in (("en-gb", english), ("es", spanish)):
        with translation.override(language):
            assert Template(f"{{{{ value|{form} }}}}").render(Context({"value": value})) == expected


def test_a_day_gains_its_year_when_the_year_is_over():
    for now, expected in ((MOMENT, "Wed 9 Jan"), (MOMENT.replace(year=2031), "Wed 9 Jan 2030")):
        with time_machine.travel(now):
            assert clock.day_label(MOMENT.date()) == expected


def test_every_part_of_a_stored_phrase_is_said_in_spanish():
    with translation.override("es"):
        assert say(pack(EVERYTHING)) == (
            "2 cajas de seco; −1.234,50\xa0€, 12,5\xa0%, 2,5 y 7; lun 1 ene 2001 09:30; mar 2 ene 2001; 08:00"
        )
