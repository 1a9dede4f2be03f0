from datetime import date, time

import pytest

from fleet.sheets.dates import DateOrder, read_date
from fleet.sheets.findings import BadValue
from fleet.sheets.hours import read_hours
from tests.orders.importing.files import csv_of, faults, places, read

DAYS = """2030-04-02 | 2030/4/2 | 20300402 | 47575 | 2030-04-02 00:00:00 | 2030-04-02T00:00:00Z
    | 2030-04-01T22:30:00Z | April 2nd, 2030 | 02-Apr-30 | Tue 2 Apr 2030 | 2APR2030 | 2 abr. 2030
    | martes, 2 de abril de 2030 | mar 2 abr 2030 | Apr 2, 2030 9:00 AM | 2 April, 2030"""
WINDOWS = {
    (
        9,
        11,
    ): "9-11 | 09:00 – 11:00 | 9.00-11.00 | 9h-11h | de 9 a 11 h | 0900-1100 | 9 to 11am | Morning (9-11)"
    " | 9:00 a. m. - 11:00 a. m. | 09:00:00/11:00:00",
    (11, 13): "11-1pm | 11am-1 | 11:00 AM - 1:00PM",
    (12, 14): "12-2pm | noon-2pm | 12pm-2",
    (13, 15): "1-3 pm | 1pm-3 | 13h00-15h00",
    (22, 0): "22:00-24:00 | 22-00 | 10pm-midnight | 10-12am",
    (9, None): "9 | 9am | 09:00:00 | 0,375 | 1899-12-30 09:00:00 | 2030-03-14T08:00:00Z",
}


def split(listed):
    return [text.strip() for text in listed.split("|")]


def dated(*texts):
    return csv_of(*({"order": f"A{number}", "date": text} for number, text in enumerate(texts)))


@pytest.mark.parametrize("text", split(DAYS))
def test_dates_that_read_one_way(text):
    assert read_date(text) == (date(2030, 4, 2), date(2030, 4, 2))


@pytest.mark.parametrize(
    "text",
    split("| 2030-02-30 | 14/03 | 14 March | tomorrow | 1999-12-31 | 13/13/2030 | Mon 2 Apr 2030 | 45"),
)
def test_bad_dates(text):
    with pytest.raises(BadValue):
        read_date(text)


@pytest.mark.parametrize(("text", "hours"), [(text, at) for at in WINDOWS for text in split(WINDOWS[at])])
def test_windows(text, hours):
    assert read_hours(text)[:2] == tuple(None if hour is None else time(hour) for hour in hours)


@pytest.mark.parametrize("text", split("| morning | before 11 | 25:00 | 9:60 | 13am | 9-11-13 | 2030-09-11"))
def test_bad_windows(text):
    with pytest.raises(BadValue):
        read_hours(text)


@pytest.mark.usefixtures("warehouse")
class TestInAFile:
    @pytest.mark.parametrize(
        ("texts", "order", "day"),
        [
            (["03/04/2090", "14/03/2090"], None, "2090-04-03"),
            (["03/04/2090", "3/14/2090"], None, "2090-03-04"),
            (["03.04.2090"], DateOrder.DAY_FIRST, "2090-04-03"),
            (["03/04/2090"], DateOrder.MONTH_FIRST, "2090-03-04"),
            (["Mon 03/04/2090"], None, "2090-04-03"),
            (["03/03/2090"], None, "2090-03-03"),
            (["2090-03-04"], DateOrder.DAY_FIRST, "2090-03-04"),
        ],
    )
    def test_the_order_of_day_and_month(self, texts, order, day):
        assert read(dated(*texts), date_order=order)[0]["date"] == day

    def test_dates_that_read_two_ways_are_asked_about_once(self):
        (fault,) = faults(dated("2090-03-14", "03/04/2090", "05/04/2090"))
        assert (fault.place.row, fault.value) == (3, "03/04/2090")
        assert "3 April 2090 or 4 March 2090" in fault.remedy

    def test_a_date_against_the_files_order_is_a_fault(self):
        assert places(dated("14/03/2090", "03/15/2090", "16/03/2090")) == [(3, "date")]
        assert places(dated("14/03/2090"), date_order=DateOrder.MONTH_FIRST) == [(2, "date")]

    @pytest.mark.parametrize("window", ["09:30", "09:00:30", "9-12", "9-11pm", "2090-03-14 09:00"])
    def test_a_time_is_never_moved_to_a_window(self, window):
        assert places(csv_of({"window": window})) == [(2, "window")]

    def test_from_and_to(self):
        def text(end):
            return csv_of({"window": "11 am", "Hasta": end}).replace("window", "Desde")

        assert read(text("1 pm"))[0]["start"] == "11:00"
        assert places(text("2 pm")) == [(2, "Hasta")]


def test_a_window_may_have_words_or_a_price_beside_it():
    spellings = ["Afternoon (13-15)", "13:00-15:00 (afternoon)", "1-3pm (€2.00)", "13:00 15:00"]
    spellings += ["de 1 a 3 de la tarde", "Afternoon (1-3)", "1 de la tarde"]
    assert {text: read_hours(text).start for text in spellings} == dict.fromkeys(spellings, time(13))
    assert read_hours("Evening (7-9)")[:2] == (time(19), time(21))
    assert read_hours("Afternoon 11-1")[:2] == (time(11), time(13))
    assert read_hours("9-11 de la mañana")[:2] == (time(9), time(11))
    for text in ("9-11 (pm)", "9-11 (11-13)"):
        with pytest.raises(BadValue):
            read_hours(text)
