import unicodedata

import pytest

from orders.importing import vocabulary
from tests.orders.importing.files import HEADER, csv_of, faults, line, places, read, references, refusal, run

pytestmark = pytest.mark.usefixtures("warehouse")

TOP = f"{HEADER},customer,address\n"
FIRST = '007,2090-03-13,09:00-11:00,R01,home,3,1,0,Begoña Núñez,"Calle ""Real"" 4, 2B"\n'
SECOND = "A2,2090-03-14,11:00-13:00,R02,collect,2,0,2,NA,\n"
CLEAN = TOP + FIRST + SECOND


def separated(separator):
    return CLEAN.replace(", ", "\0").replace(",", separator).replace("\0", ", ")


SAME = {
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    **{name: CLEAN.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "one Windows letter in UTF-8": CLEAN.encode().replace("ú".encode(), b"\xfa"),
    "accents apart": unicodedata.normalize("NFD", CLEAN),
    "no-break spaces": CLEAN.replace(" ", "\xa0"),
    "NULs": CLEAN.replace("NA", "NA\0\0") + "\0" * 20,
    "colour codes": CLEAN.replace("NA", "\x1b[31mNA\x1b[0m"),
    "DOS end mark": CLEAN + "\x1a",
    **{f"line end {end!r}": CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n")},
    "no last line end": CLEAN.rstrip(),
    **{f"separator {mark!r}": separated(mark) for mark in (";", "\t", "|", ", ")},
    "declared separator": "sep=^\n" + separated("^"),
    "separator after every row": CLEAN.replace("\n", ",\n"),
    "separator after all but the header": TOP + (FIRST + SECOND).replace("\n", ",\n"),
    "separator after one row": TOP + FIRST.replace("\n", ",\n") + SECOND,
    "empty last cell left off": TOP + FIRST + SECOND.replace(",\n", "\n"),
    "row saved as one cell": TOP + '"' + FIRST.strip().replace('"', '""') + '"\n' + SECOND,
    "titles": "Orders; week 11; north\nDate:,2090-03-01\n\n" + CLEAN,
    "code fence": f"```csv\n{CLEAN}```\n",
    "empty rows": TOP + "\n" + FIRST + "  \n,,,,,,,,,\n" + SECOND + ",,,,,,,,,\n" * 3,
    "units": TOP + ",,,,,boxes,boxes,boxes,,\n" + FIRST + SECOND,
    "totals": TOP + FIRST + "R01 total,,,,,3,1,0,,\n" + SECOND + ",,,,TOTAL:,5,1,2,,\n",
    "totals without a label": CLEAN + ",,,,,5,1,2,,\n",
    "remarks": TOP + "Monday 13 March\n" + FIRST + SECOND + "Printed by:,Marta\n",
    "two files joined": TOP + FIRST + "\ufeff" + TOP + SECOND,
    "header in two rows": "order,date,window,region,mode,Boxes,,,customer,address\n,,,,,dry,fresh,frozen,,\n"
    + FIRST
    + SECOND,
    "Spanish": "Nº de pedido,FECHA (dd/mm),Franja horaria,Zona,Modo,Cajas seco,Fresco,Congelados,Cliente,"
    + f"Dirección\n{FIRST}{SECOND}",
    "code names": "order_id,deliveryDate,time-slot,zone,mode*,dry_boxes,Fresh (boxes),frozen,name,address\n"
    + FIRST
    + SECOND,
    "the office's comments": TOP.replace("\n", ",comment\n") + (FIRST + SECOND).replace("\n", ",seen\n"),
}


def test_a_clean_file():
    first, second = read(CLEAN)
    assert first == {
        "reference": "007",
        "date": "2090-03-13",
        "start": "09:00",
        "end": "11:00",
        "region": "R01",
        "mode": "home",
        "boxes": {"dry": 3, "fresh": 1, "frozen": 0},
        "customer": "Begoña Núñez",
        "address": 'Calle "Real" 4, 2B',
        "postcode": "",
        "latitude": None,
        "longitude": None,
        "phone": "",
        "notes": "",
        "status": "new",
        "erased_at": None,
    }
    assert second["customer"] == "NA"
    assert run(CLEAN).notices == []


@pytest.mark.parametrize("kind", SAME)
def test_reads_like_the_clean_file(kind):
    assert read(SAME[kind]) == read(CLEAN)


@pytest.mark.parametrize(
    ("kind", "notice"),
    [
        ("cp1252", "Windows-1252"),
        ("totals", "Rows 3, 5: left out as a total."),
        ("remarks", "Rows 2, 5: left out as a remark."),
        ("separator after one row", "Row 2: there are more cells than columns"),
        ("the office's comments", "Columns that were not read: comment."),
    ],
)
def test_what_is_assumed_or_left_out_gets_a_notice(kind, notice):
    (given,) = run(SAME[kind]).notices
    assert notice in given


def test_rows_are_numbered_as_in_a_spreadsheet():
    text = f'sep=,\nTitle\n\n{HEADER},notes\n{line()},"two\nlines"\n\n{line(order="A2", dry="x")},\n'
    assert places(text) == [(6, "dry")]


@pytest.mark.parametrize(
    "row", ["A9,,,,,,,", ",,,,,2,,", "TOTAL-1,,,,,1,1,1", line(order="A9").replace(",", ";")]
)
def test_a_row_that_may_be_an_order_is_never_skipped(row):
    assert {number for number, _ in places(f"{HEADER}\n{line()}\n{row}\n")} == {3}


def test_an_order_may_be_called_total():
    assert references(csv_of({"order": "Total"})) == ["Total"]


@pytest.mark.parametrize("end", ["Calle Real 4,2B,ring", "Calle Real 4, 2B,"])
def test_an_unquoted_comma_is_a_fault(end):
    (fault,) = faults(f"{HEADER},address,notes\n{line()},{end}\n")
    assert (fault.place.row, "11 cells for 10 columns" in fault.remedy) == (2, True)


@pytest.mark.parametrize("later", ["Eva", '"Eva"'])
def test_an_unclosed_quote_does_not_swallow_orders(later):
    (fault,) = faults(csv_of({"customer": '"Ana'}, {"order": "A2", "customer": later}))
    assert (fault.place.row, "quotation mark" in fault.remedy) == (2, True)


def test_a_file_cut_short_does_not_lose_boxes():
    assert places(csv_of({}, {"order": "A2"}).removesuffix(",1,0\n")) == [(3, "")]


def test_no_name_means_two_columns():
    names = [name for listed in vocabulary.COLUMNS.values() for name in set(listed)]
    assert len(names) == len(set(names))


def test_the_delivery_date_is_preferred_to_any_other():
    text = csv_of({"Order date": "2090-03-01", "Delivery date": "2090-03-15"})
    assert read(text)[0]["date"] == "2090-03-15"


@pytest.mark.parametrize(("old", "new"), [("date", "order date"), ("dry", "dry (kg)"), ("order", "thing")])
def test_a_missing_column_is_named(old, new):
    assert f"Row 1 lacks a column for: {old}." in refusal(csv_of({}).replace(old, new))


@pytest.mark.parametrize("twin", ["Region", "chilled"])
def test_two_columns_for_one_field_are_a_fault(twin):
    assert places(csv_of({twin: 1})) == [(1, twin)]
