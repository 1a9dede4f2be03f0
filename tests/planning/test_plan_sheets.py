import csv
from datetime import datetime, time
from io import BytesIO

import pytest
from openpyxl import load_workbook

from orders.models import Order
from tests.factories import MONDAY, order
from tests.planning.steps import draft

DAY, WINDOW = datetime.combine(MONDAY, time()), (time(9), time(11))


@pytest.fixture
def plan(warehouse):
    order("=A1")
    order("too large", dry=25, fresh=0)
    made = draft()
    Order.objects.update(dry=1)  # The sheets show the plan, whatever has become of its orders.
    return made


def test_the_workbook_has_the_plans_figures_as_numbers_and_dates(plan, browser_of):
    book = load_workbook(BytesIO(browser_of("supervisor").get(f"/plans/{plan.pk}/workbook/").content))
    sheets = {sheet.title: list(sheet.iter_rows(min_row=2, values_only=True)) for sheet in book}
    summary = dict(sheets["Summary"])
    assert list(sheets) == ["Summary", "Picks", "Trips", "Orders", "Pay", "Shortages"]
    assert [summary[name] for name in ("First day", "Picking €", "Travel €", "Total €")] == [DAY, 58, 22, 80]
    assert sheets["Picks"] == [
        (DAY, *WINDOW, *pick, DAY, time(9))
        for pick in (("Dry", "=A1", 2), ("Dry", "too large", 25), ("Fresh", "=A1", 1))
    ]
    assert sheets["Trips"] == [(DAY, *WINDOW, "T01", "R01", 1, 2, 1, 0, 22, 22)]
    assert {row[0]: (row[4], bool(row[6])) for row in sheets["Orders"]} == {
        "=A1": ("T01", False),
        "too large": (None, True),
    }
    assert sheets["Pay"] == [("T01", 0, 22, 22), ("T02", 0, 0, 0)]
    [shortage] = sheets["Shortages"]
    assert (shortage[0], shortage[1], shortage[4]) == ("No truck", DAY, "too large")
    assert "25" in shortage[5]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def test_the_api_gives_each_sheet_as_csv(plan, api_of):
    api, url = api_of("supervisor"), f"/api/v1/plans/{plan.pk}"
    answer = api.get(f"{url}/csv/picks/", headers={"Accept": "text/csv"})
    rows = list(csv.reader(answer.content.decode("utf-8-sig").splitlines()))
    assert rows[1] == [str(MONDAY), "09:00", "11:00", "Dry", "'=A1", "2", str(MONDAY), "09:00"]
    assert f"plan-{plan.pk}-picks.csv" in answer["Content-Disposition"]
    assert api.get(f"{url}/csv/secrets/", headers={"Accept": "text/csv"}).json()["errors"] == {}
    assert len(load_workbook(BytesIO(api.get(f"{url}/workbook/").content)).sheetnames) == 6
