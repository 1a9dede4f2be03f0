import pytest
from django.contrib import admin
from django.urls import reverse

from fleet.models import PlanningRules, Region, Truck, User, WeeklyWindow, WindowException
from tests import factories
from tests.factories import MONDAY

WINDOW = {
    "weekday": 0,
    "start": "14:00",
    "end": "16:00",
    "availability_cost": 0,
    "departure_minutes": 45,
    "cut_off_minutes": 60,
}
WINDOW |= {
    "dry_pickers": 4,
    "dry_boxes_per_picker": 15,
    "dry_wage": 12,
    "fresh_capacity": 0,
    "frozen_capacity": 0,
}


@pytest.fixture
def browser(warehouse, browser_of):
    return browser_of("admin")


def complaints(answer):
    return "" if answer.status_code == 302 else str(answer.context["errors"])


def test_every_list_search_and_form_opens(browser):
    for model in admin.site._registry:
        name = f"admin:{model._meta.app_label}_{model._meta.model_name}"
        assert browser.get(reverse(f"{name}_changelist"), {"q": "1"}, follow=True).status_code == 200
        if row := model.objects.first():
            assert browser.get(reverse(f"{name}_change", args=[row.pk])).status_code == 200
        assert browser.get(reverse(f"{name}_add")).status_code == (403 if "rules" in name else 200)


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"dry_capacity": 60}, "Dry: give a capacity or pickers, not both"),
        ({"dry_boxes_per_picker": ""}, "Dry: pickers and a wage need boxes per picker"),
        ({"fresh_capacity": 5}, "Fresh: give a cost per box"),
        ({"frozen_capacity": ""}, "Frozen: give a capacity"),
        ({"start": "12:00"}, "overlaps Monday 11:00–13:00"),
        ({"end": "13:30"}, "end must come after the start"),
        ({"dry_wage": -1}, "greater than or equal to 0"),
        ({"start": ""}, "required"),
        ({"departure_minutes": 121}, "leave before the window ends"),
    ],
)
def test_a_weekly_window_is_checked(browser, change, complaint):
    url = reverse("admin:fleet_weeklywindow_add")
    assert complaint in complaints(browser.post(url, WINDOW | change))
    assert complaints(browser.post(url, WINDOW)) == ""


def test_a_window_is_copied_to_the_week_and_edited_in_the_grid(browser):
    browser.post(reverse("admin:fleet_weeklywindow_add"), WINDOW)
    url, afternoons = (
        reverse("admin:fleet_weeklywindow_changelist"),
        WeeklyWindow.objects.filter(start="14:00"),
    )
    browser.post(url, {"action": "copy_to_every_day", "_selected_action": afternoons.get().pk})
    assert [window.weekday for window in afternoons] == list(range(7))
    page = browser.get(url).text
    assert 'placeholder="60"' in page
    assert 'aria-label="Monday 14:00–16:00: Dry pickers"' in page
    row = {"id": afternoons[0].pk, "dry_pickers": 2, "fresh_capacity": 0, "frozen_capacity": 0}
    grid = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 1, "_save": "1"} | {
        f"form-0-{k}": v for k, v in row.items()
    }
    assert browser.post(url, grid).status_code == 302
    assert [window.dry_pickers for window in afternoons.all()] == [2, 4, 4, 4, 4, 4, 4]


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({"start": "15:00", "dry_capacity": 5}, "give its end too"),
        ({"reason": "Christmas"}, "changes nothing"),
        ({"start": "15:00", "end": "17:00"}, "Dry: give a capacity"),
        ({"start": "09:00", "end": "12:00"}, "would overlap"),
        ({"dry_pickers": 2}, "need boxes per picker"),
        ({"end": "12:00"}, "An end needs a start"),
    ],
)
def test_a_window_exception_is_checked(browser, fields, complaint):
    url = reverse("admin:fleet_windowexception_add")
    assert complaint in complaints(browser.post(url, {"date": MONDAY} | fields))
    assert complaints(browser.post(url, {"date": MONDAY, "is_closed": "on"})) == ""
    assert "already has an exception" in complaints(browser.post(url, {"date": MONDAY}))
    assert WindowException.objects.count() == 1


def test_a_postcode_and_a_code_belong_to_one_region(browser):
    url = reverse("admin:fleet_region_add")
    region = {
        "code": "R03",
        "round_trip_km": 9,
        "radius_km": 1,
        "wiggle_factor": 1,
        "postcode_list": "36201, sw1a 1aa",
    }
    browser.post(url, region)
    assert [each.code for each in Region.objects.get(code="R03").postcodes.all()] == ["36201", "SW1A1AA"]
    assert "36201 belongs to R03" in complaints(browser.post(url, region | {"code": "R04"}))
    assert "Another region has this code" in complaints(
        browser.post(url, region | {"code": "r03", "postcode_list": ""})
    )


def test_the_role_alone_gives_rights(browser):
    url, password = (
        reverse("admin:fleet_user_add"),
        {"password1": "crate-plan-1", "password2": "crate-plan-1"},
    )
    assert "A picker needs an area" in complaints(
        browser.post(url, {"username": "pia", "role": "picker"} | password)
    )
    driver = factories.driver_of("T01")
    for role, is_staff in [("admin", True), ("shop", False)]:
        browser.post(
            reverse("admin:fleet_user_change", args=[driver.pk]),
            {"username": "d", "role": role, "is_active": "on"},
        )
        driver.refresh_from_db()
        assert (driver.role, driver.is_staff, driver.is_superuser) == (role, is_staff, is_staff)
    assert Truck.objects.get(code="T01").driver is None


@pytest.mark.parametrize(
    ("page", "fields", "complaint"),
    [
        ("region/add", {"wiggle_factor": "0.3"}, "shorter than a straight line"),
        ("planningrules/1/change", {"max_occupancy_spread": 38}, "for 38 points, 0.38"),
        (
            "truck/add",
            {"dry_capacity": 0, "fresh_capacity": 0, "frozen_capacity": 0},
            "at least one compartment",
        ),
    ],
)
def test_slips_of_the_pen_are_refused(browser, page, fields, complaint):
    PlanningRules.current()
    assert complaint in complaints(browser.post(f"/admin/fleet/{page}/", fields))


def test_an_admin_cannot_delete_themselves(browser):
    url = reverse("admin:fleet_user_delete", args=[User.objects.get(role="admin").pk])
    assert browser.post(url, {"post": "yes"}).status_code == 403
