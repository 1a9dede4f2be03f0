import re
from datetime import date, datetime, time, timedelta

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.orders.importing.files import (
    book_of,
    csv_of,
    faults,
    parts_of,
    read,
    references,
    refusal,
    run,
    sheet_rows,
    with_sheet_xml,
)

pytestmark = pytest.mark.usefixtures("warehouse")


@pytest.mark.parametrize(
    "cells",
    [
        {"date": date(2090, 3, 13), "window": time(9)},
        {"date": datetime.fromisoformat("2090-03-13 09:00"), "window": timedelta(hours=9)},
        {"window": datetime.fromisoformat("2090-03-13 09:00")},
        {"window": time(8, 59, 59, 999000)},
        {"date": 69470, "window": 0.375},
        {"dry": 3.0, "fresh": "1", "frozen": None},
        {"order": " A1_x000D_\n"},
    ],
    ids=str,
)
def test_typed_cells_read_like_text(cells):
    assert read(book_of(Orders=sheet_rows(cells))) == read(csv_of({}))


def test_the_date_system_of_old_macs():
    book = book_of(Orders=sheet_rows({"date": date(2090, 3, 13)}))
    book.epoch = CALENDAR_MAC_1904
    assert read(book)[0]["date"] == "2090-03-13"


@pytest.mark.parametrize(("shown", "text"), [("General", "12"), ("00000", "00012"), ('"W-"000', "W-012")])
def test_a_number_keeps_the_zeros_that_it_shows(shown, text):
    book = book_of(Orders=sheet_rows({"order": 12}))
    book["Orders"]["A2"].number_format = shown
    assert references(book) == [text]


def test_a_table_may_stand_anywhere_with_jottings_beside_it():
    header, row = sheet_rows({})
    rows = [["Week 11"], [], [None, *header], [None, *row, None, "call back"], [None] * 12 + [5]]
    assert read(book_of(Cover=[["Hello"]], Orders=rows)) == read(csv_of({}))


def test_every_visible_sheet_of_orders_is_read():
    book = book_of(Mon=sheet_rows({}), Old=sheet_rows({"order": "Z"}), Tue=sheet_rows({"order": "A2"}))
    book["Old"].sheet_state = "hidden"
    assert references(book) == ["A1", "A2"]
    assert [notice.split(": ")[1] for notice in run(book).notices] == ["Mon, Tue.", "Old."]


def test_a_fault_names_its_sheet():
    (fault,) = faults(book_of(Mon=sheet_rows({}), Tue=[[], *sheet_rows({"order": "A2", "dry": -1})]))
    assert str(fault).startswith("Row 3 (Tue), column dry, “-1”: ")


def test_a_sheet_with_a_misspelt_column_is_not_passed_over():
    book = book_of(Mon=sheet_rows({}), Tue=sheet_rows({"order": "A2"}))
    book["Tue"]["H1"] = "frozn"
    assert "Row 1 (Tue) lacks a column for: frozen." in refusal(book)


@pytest.mark.parametrize(("cell", "remedy"), [("=1+2", "no saved result"), ("#N/A", "spreadsheet's error")])
def test_a_cell_without_a_value_is_not_zero(cell, remedy):
    (fault,) = faults(book_of(Orders=sheet_rows({"dry": cell})))
    assert (fault.column, remedy in fault.remedy) == ("dry", True)


@pytest.mark.parametrize(
    ("saved", "boxes"),
    [(b'<c r="F2"><f>1+2</f><v>3</v></c>', 3), (b'<c r="F2" t="str"><f>""</f><v></v></c>', 0)],
)
def test_a_formula_gives_its_saved_result(saved, boxes):
    book = book_of(Orders=sheet_rows({"dry": "=1+2"}))
    unsaved = re.search(rb'<c r="F2".*?</c>', parts_of(book)["xl/worksheets/sheet1.xml"])[0]
    assert read(with_sheet_xml(book, unsaved, saved))[0]["boxes"]["dry"] == boxes


def test_a_wrongly_declared_size_hides_no_rows():
    book = book_of(Orders=sheet_rows({}, {"order": "A2"}))
    assert references(with_sheet_xml(book, b'ref="A1:H3"', b'ref="A1:A1"')) == ["A1", "A2"]


def test_dates_that_a_spreadsheet_half_converted_get_a_notice():
    book = book_of(Orders=sheet_rows({"date": date(2090, 12, 3)}, {"order": "A2", "date": "13/03/2090"}))
    (notice,) = run(book).notices
    assert "swapped day and month" in notice
