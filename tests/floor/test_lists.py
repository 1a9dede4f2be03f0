"""What pickers and drivers see and report."""

import json

import pytest

from orders.services import cancel_order
from planning.models import Journey, Picked
from planning.services.reports import report_pick, report_stop
from tests import factories
from tests.factories import MONDAY, TUESDAY, driver_of, order
from tests.planning.steps import (
    approve,
    approved,
    at,
    status_of,
    still_to_pick,
    supervisor,
)

pytestmark = pytest.mark.usefixtures("warehouse")

PICKS, TRIPS = f"/api/v1/me/picks/?date={MONDAY}", f"/api/v1/me/trips/?date={MONDAY}"


def listed(api, url):
    kind = "picks" if "picks" in url else "stops"
    return {w["start"]: [line["order"] for line in w[kind]] for w in api.get(url).json()["windows"]}


def test_the_floor_sees_no_draft(monday, api_of, browser_of):
    picker, driver = factories.user("picker"), driver_of("T01")
    assert listed(api_of(picker), PICKS) == listed(api_of(driver), TRIPS) == {}
    assert "no work on this day" in browser_of(picker).get(f"/picks/?date={MONDAY}").text


def test_a_picker_sees_their_area_and_where_the_boxes_go(monday, api_of):
    approve(monday)
    [window] = api_of("picker").get(PICKS).json()["windows"]
    assert [(p["order"], p["boxes"], p["truck"], p["delivery_start"]) for p in window["picks"]] == [
        ("far", 2, "T01", "09:00"),
        ("near", 2, "T02", "09:00"),
        ("later", 2, None, "11:00"),
    ]
    assert listed(api_of(factories.user("picker", area="frozen")), PICKS) == {"09:00": ["far"]}
    assert listed(api_of(factories.user("picker", area="fresh")), PICKS) == {
        "09:00": ["far", "near"],
        "11:00": ["later"],
    }


def test_a_driver_sees_their_own_customers_and_nobody_sees_money(monday, api_of, browser_of):
    approve(monday)
    driver, picker = driver_of("T01"), factories.user("picker")
    assert listed(api_of(driver), TRIPS) == {"09:00": ["far"], "11:00": ["later"]}
    for_driver = browser_of(driver).get("/", follow=True).text + json.dumps(api_of(driver).get(TRIPS).json())
    for_picker = browser_of(picker).get("/", follow=True).text + json.dumps(api_of(picker).get(PICKS).json())
    assert for_driver.count("Ana Far") == 2
    assert "later" in for_picker
    assert not any(secret in for_driver for secret in ("Ben Near", "Dale 2", "€", "cost", '"pay"'))
    assert not any(secret in for_picker for secret in ("Ana Far", "Hill 1", "€", "cost", '"pay"'))


def test_a_new_driver_gets_the_coming_trips_but_not_the_past(monday, api_of, time_machine):
    approve(monday)
    old = driver_of("T01")
    time_machine.move_to(at(MONDAY, 10))
    new = driver_of("T01")
    assert listed(api_of(old), TRIPS) == {"09:00": ["far"]}
    assert listed(api_of(new), TRIPS) == {"11:00": ["later"]}
    assert api_of(new).post("/api/v1/floor/stops/", {"order": "far", "state": "failed"}).status_code == 404


def test_supervisors_are_told_of_trips_that_no_driver_will_see(monday, browser_of):
    driver_of("T01")
    boss = browser_of("supervisor")
    assert "No driver is set for T02," in boss.get(monday.get_absolute_url()).text
    approve(monday)
    assert "No driver is set for T02," in boss.get("/").text


def test_a_cancelled_order_leaves_the_lists(monday, api_of):
    approve(monday)
    cancel_order(factories.Order.objects.get(reference="far"))
    assert listed(api_of("picker"), PICKS) == {"09:00": ["near", "later"]}
    assert listed(api_of(driver_of("T01")), TRIPS) == {"11:00": ["later"]}


def test_an_order_without_a_truck_is_on_hold(api_of):
    order("huge", dry=25)
    approved(accept_shortages=True)
    picker = api_of("picker")
    assert picker.get(PICKS).json()["windows"][0]["picks"][0]["on_hold"] is True
    assert picker.post("/api/v1/floor/picks/", {"order": "huge", "area": "dry"}).status_code == 409


def test_a_pick_is_reported_once_undone_and_only_in_the_own_area(monday, api_of):
    approve(monday)
    picker = api_of("picker")

    def report(**body):
        status = picker.post("/api/v1/floor/picks/", {"order": "far", "area": "dry"} | body).status_code
        return status, Picked.objects.count()

    assert [report(), report()] == [(204, 1), (204, 1)]
    assert picker.get(PICKS).json()["windows"][0]["picks"][0]["picked"] is True
    assert [report(picked=False), report(picked=False)] == [(204, 0), (204, 0)]
    assert [report(area="fresh"), report(order="unknown")] == [(404, 0), (404, 0)]


def test_a_driver_reports_their_own_stops(monday, api_of, time_machine):
    approve(monday)
    driver = api_of(driver_of("T01"))

    def report(reference, state):
        return driver.post(
            "/api/v1/floor/stops/", {"order": reference, "state": state}
        ).status_code, status_of(reference)

    assert report("near", "loaded") == (404, "planned")
    assert report("far", "delivered") == (409, "planned")  # Its window has not started.
    time_machine.move_to(at(MONDAY, 9, 10))
    assert report("far", "delivered") == (409, "planned")  # Nothing is picked: it was a slip.
    assert report("far", "on_the_way") == (204, "planned")
    for state in ("loaded", "loaded", "planned", "loaded", "delivered", "delivered", "on_the_way", "failed"):
        assert report("far", state) == (204, state)
    assert report("far", "loaded") == (409, "failed")
    assert Journey.objects.count() == 1


def test_a_trip_that_has_left_stays_on_the_list_after_a_replan(monday, api_of, browser_of, time_machine):
    approve(monday)
    driver = driver_of("T02")
    time_machine.move_to(at(MONDAY, 10))
    order("tomorrow", TUESDAY)
    approved(MONDAY, 2, afresh=True)
    assert listed(api_of(driver), TRIPS) == {"09:00": ["near"]}
    assert "Ben Near" in browser_of(driver).get("/trips/").text


def test_undoing_a_load_opens_the_picks_that_nobody_reported(monday):
    approve(monday)
    report_pick("far", "dry", picked=True, by=supervisor())
    for state in ("loaded", "planned"):
        report_stop("far", state, by=supervisor())
    assert [list(still_to_pick(area)).count("far") for area in ("dry", "fresh", "frozen")] == [0, 1, 1]
    assert status_of("far") == "planned"


def test_a_driver_is_told_to_take_off_a_cancelled_order(monday, browser_of):
    approve(monday)
    driver = browser_of(driver_of("T02"))
    report_stop("near", "loaded", by=supervisor())
    cancel_order(factories.Order.objects.get(reference="near"))
    assert "Take it off the truck" in driver.get("/trips/").text
    driver.post("/floor/tap/", {"reference": "near", "action": "unload"})
    assert "Ben Near" not in driver.get(f"/trips/?date={MONDAY}").text
