import re

import pytest

from fleet import audit
from fleet.models import AuditEntry, Truck
from tests import factories
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import at


@pytest.fixture
def ana(warehouse):
    ana, made = factories.user("supervisor", username="ana"), order("A-1")
    audit.record(made, "changed", {"dry": (2, 3), "phone": ("600", "601")}, by=ana)
    audit.record(made, "cancelled")
    AuditEntry.objects.filter(action="changed").update(at=at(MONDAY, 23, 30))
    AuditEntry.objects.filter(action="cancelled").update(at=at(TUESDAY, 0, 30))
    return ana


@pytest.mark.parametrize(
    ("query", "actions"),
    [
        ({"by": "ana"}, ["changed"]),
        ({"kind": "order"}, ["cancelled", "changed"]),
        ({"search": "a-1", "action": "cancelled"}, ["cancelled"]),
        ({"date_from": MONDAY, "date_to": MONDAY}, ["changed"]),
        ({"date_from": TUESDAY}, ["cancelled"]),
    ],
)
def test_page_and_api_filter_alike(ana, browser_of, query, actions):
    browser = browser_of(ana)
    assert [row["entry"].action for row in browser.get("/audit/", query).context["rows"]] == actions
    assert [row["action"] for row in browser.get("/api/v1/audit/", query).json()["results"]] == actions


def test_an_entry_says_who_changed_what(ana, browser_of):
    [row] = browser_of(ana).get("/api/v1/audit/?by=ana").json()["results"]
    assert (row["by"], row["label"], row["changes"]) == ("ana", "A-1", {"dry": [2, 3], "phone": None})
    assert "dry: 2 → 3" in row["text"]


def test_the_page_reaches_every_entry_once_also_of_what_is_gone(ana, browser_of):
    for number in range(60):
        factories.truck(f"X{number}")
    Truck.objects.all().delete()
    browser, query, seen = browser_of(ana), "", []
    while query is not None:
        page = browser.get(f"/audit/{query}")
        seen += [(row["entry"].pk, row["label"]) for row in page.context["rows"]]
        query = (found := re.search(r'href="(\?before=\d+)"', page.text)) and found[1]
    assert seen == list(AuditEntry.objects.values_list("pk", "label"))


@pytest.mark.parametrize("query", ["date_to=9999-12-31", "date_from=x", "search=%00", "action=flew"])
def test_a_bad_filter_is_explained(ana, browser_of, query):
    browser = browser_of(ana)
    assert "invalid-feedback" in browser.get(f"/audit/?{query}&before={'9' * 30}").text
    assert browser.get(f"/api/v1/audit/?{query}").status_code == 400
