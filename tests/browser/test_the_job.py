"""In Chromium, against `start --demo` and its real worker."""

import re

import pytest
from playwright.sync_api import expect

from fleet import clock
from orders.importing.wizard import LONG_TEXT
from tests.browser.conftest import PHONE


def press(page, name):
    page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.click()


def plan(page, days):
    press(page, "Plan the week")
    page.get_by_label("Days").fill(str(days))
    page.get_by_label("Time limit").fill("4")
    press(page, "Start planning")
    page.wait_for_url("**/plans/*/")


def chip(page, reference):
    return page.locator(f'td[data-truck] [data-order="{reference}"]')


def truck_of(page, reference):
    return chip(page, reference).locator("..").get_attribute("data-truck")


@pytest.mark.once
def test_from_an_upload_to_an_approved_plan(log_in, tmp_path):
    (file := tmp_path / "orders.csv").write_text(
        "order,date,window,region,mode,dry,fresh,frozen,customer,address\n"
        f"WEB-1,{clock.tomorrow()},09:00-11:00,R01,home,3,1,0,Uxía Nova,Rúa Longa 7\n"
        + "\n"
        * LONG_TEXT  # So that the worker does both steps.
    )
    boss = log_in("supervisor")
    press(boss, "Upload orders")
    boss.locator("[type=file]").set_input_files(file)
    press(boss, "Upload and check")
    press(boss, "Import the orders")
    expect(boss.get_by_text("The orders are imported")).to_be_visible()
    press(boss, "Week")
    plan(boss, days=7)
    expect(boss.locator("#verdict")).to_contain_text("778")
    expect(chip(boss, "WEB-1")).to_have_count(1)
    press(boss, "Approve")
    expect(boss.get_by_text("Approved by supervisor")).to_be_visible()

    press(boss, "Week")
    expect(boss.get_by_text("The week is covered")).to_be_visible()
    boss.locator(".menu summary").click()
    boss.get_by_role("link", name="API", exact=True).click()
    expect(boss.get_by_text("/api/v1/slots/")).to_be_visible()


@pytest.mark.once
def test_drag_pin_and_a_breakdown(log_in):
    page = log_in("supervisor")
    plan(page, days=1)
    column = f'td[data-window="{clock.tomorrow()}T09:00"][data-truck]'
    idle = page.locator(f"{column}:not(:has(.trip))").first.get_attribute("data-truck")
    dragged = page.locator(f"{column} .chip").first.get_attribute("data-order")
    region = chip(page, dragged).locator("..").locator("strong").inner_text()

    chip(page, dragged).drag_to(page.locator(f'{column}:has(.trip):not(:has-text("{region}"))').first)
    expect(page.locator(".notices")).to_contain_text("Rule 6")
    page.get_by_text("Rule 6").click()
    chip(page, dragged).drag_to(page.locator(f'{column}[data-truck="{idle}"]'))
    expect(page.locator(".notices")).to_contain_text("Moved and pinned. The plan now costs")
    assert truck_of(page, dragged) == idle

    page.get_by_text("Dry and frozen picks of this day").click()
    picks = page.locator('#pick-board td[data-area="dry"]')
    late_pick = picks.last.locator(".chip").first
    picked_early = late_pick.get_attribute("data-order")
    late_pick.drag_to(picks.first)
    expect(picks.first.locator(f'.pinned[data-order="{picked_early}"]')).to_be_visible()

    pinned = page.locator("td[data-truck] .chip").last.get_attribute("data-order")
    its_truck = truck_of(page, pinned)
    chip(page, pinned).press("Enter")
    page.locator("#load").get_by_role("button", name="Pin").press("Enter")
    expect(page.locator("#load").get_by_role("button", name="Unpin")).to_be_visible()
    press(page, "← Plan")
    press(page, "Plan again around 3 pins")
    page.wait_for_url("**/plans/2/")
    assert (truck_of(page, dragged), truck_of(page, pinned)) == (idle, its_truck)
    press(page, "Approve")

    press(page, "Week")
    press(page, "Truck broke down")
    page.get_by_label("Truck").select_option(label=idle)
    page.get_by_label("Off the road from").fill(str(clock.tomorrow()))
    press(page, "Draft the repair")
    page.wait_for_url("**/plans/3/")
    expect(page.locator(f'td[data-truck="{idle}"]')).to_have_text([re.compile("off the road")] * 6)
    expect(page.locator("#difference")).to_contain_text(f"driver-{idle.lower()}")
    assert truck_of(page, dragged) != idle
    press(page, "Approve")
    expect(log_in(f"driver-{idle.lower()}", PHONE).get_by_text("You have no work")).to_be_visible()
