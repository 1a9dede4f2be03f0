import pytest

from fleet.sheets.findings import BadValue
from orders.importing import cells
from tests.orders.importing.files import csv_of, places, read


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("", 0),
        ("-", 0),
        ("3", 3),
        ("3.0", 3),
        ("3,00", 3),
        ("3e0", 3),
        ("\uff13", 3),
        ("3 cajas", 3),
        ("9999", 9999),
    ],
)
def test_counts(text, count):
    assert cells.read_count(text) == count


@pytest.mark.parametrize(
    "text", ["-2", "2.5", "1.000", "1,000", "10000", "NaN", "inf", "n/a", "1e99", "1 2", "box"]
)
def test_bad_counts(text):
    with pytest.raises(BadValue):
        cells.read_count(text)


@pytest.mark.parametrize(
    ("text", "mode"),
    [("HOME.", "home"), ("A domicilio", "home"), ("Click&Collect", "collect"), ("click and drive", "drive")],
)
def test_modes(text, mode):
    assert cells.read_mode(text) == mode


@pytest.mark.parametrize(
    ("column", "text", "field", "value"),
    [
        ("order", '="00123"', "reference", "00123"),
        ("order", "12E3", "reference", "12E3"),
        ("order", "1001.0", "reference", "1001"),
        ("postcode", "'08001", "postcode", "08001"),
        ("phone", "'+34 600 000 001", "phone", "+34 600 000 001"),
        ("phone", "6.00000001E+08", "phone", "600000001"),
        ("customer", "'t Hooft", "customer", "'t Hooft"),
        ("notes", "=1+1 <b>№ 5 👩‍🔬", "notes", "=1+1 <b>№ 5 👩‍🔬"),
        ("notes", '"two\r\nlines"', "notes", "two\nlines"),
        ("lat", '"42,24"', "latitude", 42.24),
        ("lng", "−8.72", "longitude", -8.72),
        ("region", " r02 ", "region", "R02"),
    ],
)
def test_a_cell_gives_its_value(warehouse, column, text, field, value):
    assert read(csv_of({column: text}))[0][field] == value


@pytest.mark.parametrize(
    ("column", "text"),
    [
        *[("order", text) for text in ("", "x" * 65, "..", '"a\nb"', "1.23457E+11")],
        *[("mode", text) for text in ("", "post")],
        *[("region", text) for text in ("", "R99", "#REF!")],
        ("customer", "x" * 201),
        ("address", "#N/A"),
        ("phone", "3.46E+10"),
        ("latitude", "91"),
        ("longitude", "nan"),
    ],
)
def test_a_bad_cell_is_one_fault(warehouse, column, text):
    assert places(csv_of({column: text})) == [(2, column)]
