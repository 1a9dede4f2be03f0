from datetime import date

import pytest

from orders import listing
from tests.factories import order


@pytest.fixture
def shown(warehouse, browser_of):
    order("old", date(2020, 1, 2), customer="Ana")
    order("older", date(2020, 1, 1), customer="Bea")
    order("coming", customer="Ana")
    browser = browser_of("shop")
    return lambda query: browser.get(f"/orders/?{query}")


@pytest.mark.parametrize(
    ("query", "references"),
    [
        ("", ["coming"]),
        ("search=ana&region=r01", ["coming"]),
        ("search=ana&earlier=1", ["coming", "old"]),
        ("search=old", ["old", "older"]),
        ("date_to=2020-12-31", ["older", "old"]),
    ],
)
def test_earlier_orders_are_listed_when_asked_for_or_when_only_they_match(shown, query, references):
    assert [each.reference for each in shown(query).context["page"]] == references


def test_an_unknown_region_is_named(shown):
    assert "There is no region R99" in shown("region=R99").text


def test_the_history_is_counted_only_so_far(shown, monkeypatch):
    monkeypatch.setattr(listing, "MOST_COUNTED", 2)
    assert "More than 2 orders match" in shown("earlier=1").text


def test_a_filtered_list_says_which_days_it_covers(shown):
    left_out, widened = "Earlier orders were not searched.", "Nothing matches for today or later, but"
    assert left_out in shown("search=ana").text
    assert f"{widened} 2 earlier orders do." in shown("search=old").text
    everything = shown("search=ana&earlier=1").text
    assert left_out not in everything
    assert widened not in everything
    assert '<input type="hidden" name="earlier"' in everything, "The next filter covers the same days."


def test_a_faulty_filter_without_a_field_is_named(shown):
    page = shown("date=03/04/2030&start=soon").text
    assert "Date: Enter a valid date." in page
    assert "Window starts: Enter a valid time." in page
