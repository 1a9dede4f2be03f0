from datetime import date, time
from decimal import Decimal
from io import BytesIO
from random import Random

import openpyxl
import pytest

from fleet.sheets import cells
from fleet.sheets.findings import BadValue, Findings
from fleet.sheets.header import Layout
from fleet.sheets.reading import read_rows
from fleet.sheets.writing import download, to_csv, to_xlsx

LAYOUT = Layout({"code": ["code", "código"], "value": ["value"]}, required=["code", "value"])
TEXTS = ["=1+1", "+34 600", "@A1", "-2", "00123", "1001.0", "1E+5", "#N/A", '="7"', "'=x", "'12", "'t Hooft"]
both_formats = pytest.mark.parametrize(
    "write", [to_csv, lambda rows: to_xlsx({"A": rows})], ids=["csv", "xlsx"]
)


def read_back(write, values, reader):
    findings = Findings()
    file = BytesIO(write([["code", "value"], *(["x", value] for value in values)]))
    found = [row.read("value", reader) for row in read_rows(file, LAYOUT, findings)]
    assert findings.faults == []
    return found


@both_formats
def test_text_reads_back_unchanged(write):
    random = Random(1)
    texts = TEXTS + ["".join(random.choices("'=+-@#\"01.Eñ,;", k=random.randint(1, 5))) for _ in range(500)]
    assert read_back(write, texts, cells.read_code) == texts


@both_formats
def test_numbers_and_flags_read_back_unchanged(write):
    numbers = [Decimal(text) for text in ("1.234", "-12.500", "0.000001", "1234", "2.50")]
    assert read_back(write, numbers, cells.read_number) == numbers
    assert read_back(write, [True, False], cells.read_flag) == [True, False]


def test_csv_marks_what_a_spreadsheet_would_run_or_shorten():
    row = ["=1+1", "\t=1", "+34 600", "007", "70", -2, date(2030, 3, 4), time(9), None]
    assert to_csv([row]).decode("utf-8-sig") == "'=1+1,'\t=1,'+34 600,'007,70,-2,2030-03-04,09:00,\r\n"


def test_a_workbook_holds_text_as_text():
    sheet = openpyxl.load_workbook(BytesIO(to_xlsx({"a/b": [TEXTS, [*TEXTS[:-1], "\0x"]]})))["a b"]
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [(text, "s") for text in [*TEXTS[:-1], "x"]]


def test_a_download_has_a_safe_name():
    response = download('a"\n/b.csv', {"A": [["x"]]})
    assert response["Content-Disposition"] == 'attachment; filename="a___b.csv"'


@pytest.mark.parametrize(("text", "number"), [("1,5", "1.5"), ("1.234,50 €", "1234.5"), ("1 200", "1200")])
def test_numbers_as_people_write_them(text, number):
    assert cells.read_number(text) == Decimal(number)


@pytest.mark.parametrize("text", ["1.234", "1,234", "", "1,2,3", "nan"])
def test_an_unclear_number_is_not_guessed(text):
    with pytest.raises(BadValue):
        cells.read_number(text)
