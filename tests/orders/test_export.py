from io import BytesIO

import openpyxl
import pytest
from django.urls import reverse

from orders.models import Order, OrderStatus
from tests import factories
from tests.orders.importing.files import run

FIELDS = [
    *("reference", "date", "start", "end", "region", "mode", "dry", "fresh", "frozen"),
    *("customer", "address", "postcode", "latitude", "longitude", "phone", "notes"),
]
both_formats = pytest.mark.parametrize("extension", ["csv", "xlsx"])


@pytest.fixture
def export(warehouse, browser_of):
    browser = browser_of("shop")
    return lambda extension, **query: browser.get(reverse("export_orders", args=[extension]), query)


@both_formats
def test_an_export_makes_the_same_orders_again(export, extension):
    factories.order("007", customer="=cmd()", phone="+34 600 000 001", postcode="08001", latitude=-8.125)
    factories.order("1001.0", hour=11, region="R02", mode="drive", address='Rúa "A"; 1,\n2º', notes="#N/A")
    factories.order("Total", customer="'Ana", phone="346000000012345678", notes="- one\n- two")
    before, content = set(Order.objects.values_list(*FIELDS)), export(extension).content
    Order.objects.all().delete()
    assert run(content).notices == []
    assert set(Order.objects.values_list(*FIELDS)) == before


@both_formats
def test_importing_an_export_changes_nothing_whatever_the_status(export, extension):
    for status in OrderStatus.values:
        factories.order(
            status, status=status, notes="typed\r\nin\xa0a form", longitude=-8.720726812345678 / 7
        )
    outcome = run(export(extension).content)
    assert (len(outcome.changes.unchanged), outcome.notices) == (len(OrderStatus), [])


def test_the_lists_filters_apply_and_no_cell_is_a_formula(export):
    factories.order("=A1", notes="=1+1")
    factories.order("B", region="R02")
    _header, row = openpyxl.load_workbook(BytesIO(export("xlsx", region="R01").content)).active
    assert row[0].value == "=A1"
    assert "f" not in {cell.data_type for cell in row}
    assert export("csv", date="never").url == "/orders/?date=never"
