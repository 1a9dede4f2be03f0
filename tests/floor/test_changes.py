"""What an open list is told."""

import pytest

from floor.views.live import REDRAWS, ROUTINE_REDRAWS
from orders.services import cancel_order, change_order
from tests import factories
from tests.factories import MONDAY, driver_of, order
from tests.floor.steps import day_of, news, on_duty, send, share_of, the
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


def test_what_becomes_of_a_new_line_is_told_too(api_of):
    ana, _ben = api_of(on_duty("ana")), on_duty("ben")
    [theirs] = share_of(ana, "colleagues_picks")
    send(ana, "take-overs", order=theirs, area="dry")
    assert news(ana, "picks") == []
    change_order(the(theirs), {"dry": 4})
    assert news(ana, "picks") == [("changed", theirs)]
    cancel_order(the(theirs))
    assert ("cancelled", theirs) in news(ana, "picks")


def test_a_pick_whose_time_passed_is_left_over_until_it_is_confirmed(browser_of, api_of, time_machine):
    order("stored", hour=11)
    approved()
    picker = factories.user("picker")
    time_machine.move_to(at(MONDAY, 11, 2))
    order("late", hour=11)
    approved()

    def left_over():
        return [pick.order for pick in browser_of(picker).get("/picks/").context["left_over"]]

    assert left_over() == ["later", "stored"]
    send(api_of(picker), "picks", order="later", area="dry")
    send(api_of("supervisor"), "stops", order="stored", state="loaded")
    assert left_over() == []


def test_in_a_rush_a_redraw_waits_its_turn_but_not_one_that_follows_a_tap(browser_of):
    phone = browser_of("picker")
    current = phone.get("/picks/").context["stamp"]

    def answers():
        return [phone.get("/picks/", headers={"X-Stamp": each}).status_code for each in ("old", current, "")]

    with REDRAWS, REDRAWS:
        assert answers() == [202, 204, 200]
    assert answers() == [200, 204, 200]


def test_a_busy_server_puts_off_a_redraw_without_news_for_a_minute_at_most(browser_of, time_machine):
    phone = browser_of("picker")
    shown = {"X-Stamp": phone.get("/picks/").context["stamp"]}

    time_machine.shift(60)
    assert phone.get("/picks/", headers=shown).status_code == 200
    with ROUTINE_REDRAWS:
        assert phone.get("/picks/", headers=shown).status_code == 204
        time_machine.shift(60)
        assert phone.get("/picks/", headers=shown).status_code == 200


def test_news_does_not_wait_behind_a_redraw_without_any(browser_of, time_machine):
    phone = browser_of("picker")
    shown = {"X-Stamp": phone.get("/picks/").context["stamp"]}
    time_machine.shift(60)
    cancel_order(the("later"))
    with ROUTINE_REDRAWS:
        assert phone.get("/picks/", headers=shown).status_code == 200
