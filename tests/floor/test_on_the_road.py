"""Deliveries, pay, and what the supervisor sees of them."""

from datetime import timedelta

import pytest

from fleet.models import PayAdjustment, Truck
from floor.models import LoadedBox, Tap
from floor.services import upkeep
from floor.templatetags.floor import dial, map_link
from orders.models import Order
from orders.services import cancel_order, change_order
from tests import factories
from tests.factories import MONDAY, TUESDAY, driver_of
from tests.floor.steps import code, day_of, send, the
from tests.planning.steps import approve, approved, at, still_to_pick


@pytest.fixture
def t01(monday, api_of, time_machine):
    time_machine.move_to(at(MONDAY, 6))
    approve(monday)
    return api_of(driver_of("T01"))


def test_to_whom_why_and_returns(t01, api_of, time_machine):
    assert send(t01, "returns", order="far", boxes=2).status_code == 409
    time_machine.move_to(at(MONDAY, 10))

    def outcome():
        stop = day_of(t01, "trips")["windows"][0]["stops"][0]
        return stop["state"], stop["failure"], stop["note"], stop["returned_boxes"]

    send(t01, "stops", order="far", state="failed", failure="nobody_home", note="Rang twice")
    assert outcome() == ("failed", "nobody_home", "Rang twice", 0)
    send(t01, "stops", order="far", state="delivered", note="The porter")
    for _ in range(2):
        send(t01, "returns", order="far", boxes=2)
    assert outcome() == ("delivered", "", "The porter", 2)
    assert send(t01, "returns", order="near", boxes=1).status_code == 404
    assert send(api_of(driver_of("T02")), "back", date=MONDAY, start="11:00").status_code == 404


@pytest.mark.parametrize("failures", [["damaged"], ["nobody_home"], ["damaged", "refused"]])
def test_only_a_damaged_order_has_its_dry_boxes_picked_anew(t01, browser_of, time_machine, failures):
    time_machine.move_to(at(MONDAY, 10))
    for failure in failures:
        send(t01, "stops", order="far", state="failed", failure=failure)
    change_order(the("far"), {"date": TUESDAY})
    approved(MONDAY, 2)
    page = browser_of(Truck.objects.get(code="T01").driver).get(f"/trips/?date={TUESDAY}").text
    is_damaged = failures[-1] == "damaged"
    assert ("far" in still_to_pick(), "may be at the store" in page) == (is_damaged, not is_damaged)


def test_a_driver_is_paid_for_their_own_time_on_the_truck(t01, api_of, browser_of, time_machine):
    time_machine.move_to(at(MONDAY, 10))
    second = driver_of("T01")
    PayAdjustment.objects.create(truck=Truck.objects.get(code="T01"), date=MONDAY, amount=5, reason="Toll")
    time_machine.move_to(at(TUESDAY, 8))

    def pay(api):
        found = api.get(f"/api/v1/me/pay/?first_day={MONDAY}&last_day={TUESDAY}").json()["statements"]
        return [(each["truck"], [trip["start"] for trip in each["trips"]], each["total"]) for each in found]

    assert pay(t01) == [("T01", ["09:00"], 42)]  # 40 km and one home, at 1 € a km.
    assert pay(api_of(second)) == [("T01", ["11:00"], 25)]
    assert pay(api_of("driver")) == []
    page = browser_of(second).get("/trips/pay/").text
    assert ("€25.00" in page, "€42.00" in page) == (True, False)


def test_a_driver_prints_only_their_own_sheets(t01, browser_of):
    pages = [
        browser_of(who).get(f"/print/trips/?date={MONDAY}&truck=T02").text
        for who in (driver_of("T01"), "admin")
    ]
    assert ["Ben Near" in page for page in pages] == [False, True]


def test_the_board_follows_the_day(t01, api_of, time_machine):
    boss = api_of("supervisor")

    def board():
        window = boss.get("/api/v1/floor/today/").json()["windows"][0]
        dry = window["areas"][0]
        return (dry["picked"], dry["presumed"], dry["due"]), [t["progress"] for t in window["trips"]], window

    assert (board()[:2], board()[2]["warnings"]) == (((0, 0, 6), ["waiting", "waiting"]), [])
    time_machine.move_to(at(MONDAY, 9, 30))
    send(api_of("picker"), "picks", order="far", area="dry")
    send(t01, "scans", code=code("far"))
    send(boss, "stops", order="near", state="loaded")
    assert board()[:2] == ((4, 2, 6), ["loading", "ready"])
    assert board()[2]["warnings"] == ["T01 leaves at 09:45. Orders to load: 1, still to pick: 1."]
    time_machine.move_to(at(MONDAY, 10, 56))
    send(t01, "stops", order="far", state="failed", failure="refused")
    send(t01, "back", date=MONDAY, start="09:00")
    _, trucks, window = board()
    assert (trucks, window["failed"]) == (
        ["back", "out"],
        [{"order": "far", "failure": "refused", "note": ""}],
    )
    assert window["warnings"] == [
        "Dry picking is behind: 2 boxes to go by 11:00.",
        "T02 has 1 order to deliver by 11:00.",
    ]


def test_the_timeline_says_who_did_what(t01, api_of, time_machine):
    picker, boss = api_of(factories.user("picker", username="ana")), api_of("supervisor")
    for minute, picked in ((5, True), (6, True), (7, False)):
        time_machine.move_to(at(MONDAY, 9, minute))
        send(picker, "picks", order="far", area="dry", picked=picked)
    time_machine.move_to(at(MONDAY, 10))
    send(t01, "stops", order="far", state="failed", failure="not_found")
    cancel_order(the("far"))
    events = boss.get("/api/v1/floor/timeline/?order=far").json()["events"]
    assert [
        (each["at"][11:16], each["what"], (each["by"] or "").rstrip("0123456789")) for each in events[1:]
    ] == [
        ("06:00", "Planned", "supervisor"),
        ("09:05", "Picked", "ana"),
        ("09:07", "Pick undone", "ana"),
        *[("09:45", "Counted as picked", "")] * 3,
        ("09:45", "Left the warehouse", ""),
        ("10:00", "Delivery failed", "driver"),
        ("10:00", "Cancelled", ""),
    ]
    assert events[-2]["details"] == "T01 · Address not found"


def test_old_working_state_goes_and_the_taps_stay(t01, time_machine):
    send(t01, "stops", order="far", state="loaded")
    for days, boxes in ((35, 4), (36, 0)):
        time_machine.move_to(at(MONDAY + timedelta(days), 12))
        upkeep.prune()
        assert (LoadedBox.objects.count(), Tap.objects.count()) == (boxes, 1)


@pytest.mark.parametrize(
    ("written", "dialled"),
    [
        ("+34 600 000 001", "+34600000001"),
        ("+44 (0)20 7946-0000", "+442079460000"),
        ("Home 986 111 / 600", "986111"),
        ("none", ""),
    ],
)
def test_call_links(written, dialled):
    assert dial(written) == dialled


def test_map_links():
    assert map_link(Order(latitude=42.5, longitude=-8.25, address="x")).endswith(
        "destination=42.500000%2C-8.250000"
    )
    assert map_link(Order(address="Rúa A&B 1", postcode="36201")).endswith("=R%C3%BAa+A%26B+1+36201")
    assert map_link(Order(postcode="36201")) == ""
