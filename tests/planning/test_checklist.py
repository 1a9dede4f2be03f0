import re
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from fleet.models import Truck
from orders.importing.service import import_orders
from orders.models import Order
from tests.factories import MONDAY, order
from tests.planning.steps import approve, approved, draft


def buttons(page):
    return re.findall(r'class="btn btn-primary[^"]*" href="([^"]+)"', page)


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_the_templates_alone_lead_from_an_empty_database_to_a_plan(browser_of, suffix):
    admin = browser_of("admin")
    page = admin.get("/").text
    for kind in ("regions", "capacities", "trucks"):
        assert buttons(page) == [f"/set-up/{kind}/"]
        file = SimpleUploadedFile(f"file.{suffix}", admin.get(f"/set-up/{kind}/template.{suffix}").content)
        page = admin.post(f"/set-up/{kind}/", {"file": file}, follow=True).text
    assert buttons(page) == ["/orders/upload/"]
    import_orders(BytesIO(admin.get(re.search(r'href="([^"]+)">Template', page)[1]).content))
    assert buttons(admin.get("/").text)[0].startswith("/runs/new/")
    plan = draft(Order.objects.earliest("date").date, days=7)
    page = admin.get("/").text
    assert (buttons(page), "The way to the first plan" in page) == ([plan.get_absolute_url()], True)
    approve(plan)
    assert set(Order.objects.values_list("status", flat=True)) == {"planned"}
    assert 'class="checklist"' not in admin.get("/").text


def test_orders_beyond_the_coming_days_lead_to_a_plan_of_their_own_days(warehouse, browser_of):
    order("A")
    assert buttons(browser_of("supervisor").get("/").text) == [f"/runs/new/?start={MONDAY}"]


def test_a_supervisor_is_told_who_sets_up(browser_of):
    page = browser_of("supervisor").get("/").text
    assert ("An admin enters" in page, "/set-up/" in page) == (True, False)


def test_the_checklist_returns_above_the_week_when_the_fleet_is_gone(warehouse, browser_of):
    order("A")
    approved()
    Truck.objects.update(is_active=False)
    page = browser_of("admin").get("/").text
    assert (buttons(page), "The coming days" in page) == (["/set-up/trucks/"], True)
