"""What an open list is told."""

import pytest

from orders.services import cancel_order, change_order
from tests import factories
from tests.factories import MONDAY, driver_of, order
from tests.floor.steps import day_of, news, on_duty, send, the
from tests.planning.steps import approve, approved, at


@pytest.fixture(autouse=True)
def _morning(monday, time_machine):
    approve(monday)
    time_machine.move_to(at(MONDAY, 7), tick=False)


@pytest.mark.parametrize("kind", ["picks", "trips"])
def test_changes_are_listed_until_they_are_seen(api_of, kind):
    api = api_of("picker" if kind == "picks" else driver_of("T01"))
    assert news(api, kind) == []
    order("new", region="R02")
    change_order(the("far"), {"dry": 3})
    approved()
    earlier = day_of(api, kind)["changes"]["version"]
    cancel_order(the("later"))
    api.post("/api/v1/me/seen/", {"date": MONDAY, "version": earlier})
    assert news(api, kind) == [("cancelled", "later"), ("changed", "far"), ("added", "new")]
    api.post("/api/v1/me/seen/", {"date": MONDAY, "version": day_of(api, kind)["changes"]["version"]})
    assert news(api, kind) == []


def test_work_and_time_passing_are_no_changes(api_of, time_machine):
    picker, driver = api_of("picker"), api_of(driver_of("T01"))
    news(picker, "picks"), news(driver, "trips")
    send(picker, "picks", order="far", area="dry")
    send(driver, "stops", order="far", state="loaded")
    for hour in (10, 12, 14):
        time_machine.move_to(at(MONDAY, hour))
        send(driver, "stops", order="far", state="delivered")
        assert news(picker, "picks") == news(driver, "trips") == []


def test_a_page_is_drawn_again_only_for_what_concerns_it(browser_of, api_of):
    ana, ben = on_duty("ana"), on_duty("ben")
    fresh = factories.user("picker", area="fresh")
    people = {"ana": ana, "ben": ben, "fresh": fresh, "t01": driver_of("T01"), "t02": driver_of("T02")}
    browsers, stamps = {name: browser_of(user) for name, user in people.items()}, {}

    def redrawn():
        found = set()
        for name, browser in browsers.items():
            page = browser.get(
                "/trips/" if "t0" in name else "/picks/", headers={"X-Stamp": stamps.get(name, "")}
            )
            if page.status_code == 200:
                found.add(name)
                stamps[name] = page.context["stamp"]
        return found

    assert (redrawn(), redrawn()) == (set(people), set())
    order("unplanned")
    assert redrawn() == set()
    send(api_of(ana), "picks", order="far", area="dry")
    assert redrawn() == {"ana", "t01"}
    send(api_of(factories.user("picker", area="fresh")), "picks", order="near", area="fresh")
    assert redrawn() == {"fresh", "t02"}
    cancel_order(the("later"))
    assert redrawn() == set(people)
    approved()
    assert redrawn() == set(people)
