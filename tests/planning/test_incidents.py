"""Breakdowns, missing pickers, and the remedies for the shortages that follow."""

from datetime import time

import pytest

from fleet.calendar import Calendar
from fleet.models import Area, Truck, TruckException, WeeklyWindow, WindowException
from orders.models import Order
from orders.services import change_order
from planning.models import Journey, Run
from planning.services.overrule import Target, set_pin
from planning.services.reports import report_stop
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import (
    approve,
    approved,
    at,
    draft,
    finish,
    make_cheap,
    still_to_pick,
    supervisor,
    trucks_of,
)

pytestmark = pytest.mark.usefixtures("warehouse")


def drafted(answer):
    assert answer.status_code == 202, answer.json()
    return finish(Run.objects.get(pk=answer.json()["id"]))


def test_a_breakdown_moves_what_has_not_left_even_if_loaded_or_pinned(api_of, time_machine):
    for reference, day, hour in [
        ("gone", MONDAY, 9),
        ("loaded", MONDAY, 11),
        ("pinned", MONDAY, 11),
        ("next", TUESDAY, 9),
    ]:
        order(reference, day, hour)
    set_pin(approved(MONDAY, 2), Target("pinned"), pinned=True)
    time_machine.move_to(at(MONDAY, 10, 30))
    report_stop("loaded", "loaded", by=supervisor())
    repair = drafted(api_of("supervisor").post("/api/v1/incidents/breakdown/", {"truck": "t01"}))
    assert trucks_of(approve(repair)) == {"loaded": "T02", "pinned": "T02", "next": "T01"}
    assert repair.difference["moved"] == 2
    assert list(Journey.objects.values_list("truck__code", "start")) == [("T01", time(9))]


def test_a_breakdown_without_a_plan_is_just_noted(api_of):
    api = api_of("supervisor")
    days = {"first_day": MONDAY, "last_day": TUESDAY}
    assert api.post("/api/v1/incidents/breakdown/", {"truck": "T09", **days}).json()["errors"] == {
        "truck": ["There is no truck T09."]
    }
    assert api.post("/api/v1/incidents/breakdown/", {"truck": "T01", **days}).status_code == 204
    assert list(TruckException.objects.values("first_day", "last_day")) == [days]


def test_missing_pickers_lower_the_capacity_and_move_the_fewest_picks(api_of):
    make_cheap(MONDAY, 9)
    order("own", dry=9)
    order("early", hour=11, dry=9)
    approved()
    api, missing = api_of("supervisor"), {"area": "dry", "date": MONDAY, "start": "09:00", "pickers": 2}
    assert "Give boxes instead" in api.post("/api/v1/incidents/pickers-missing/", missing).json()["message"]
    WeeklyWindow.objects.update(dry_capacity=None, dry_pickers=3, dry_boxes_per_picker=10)
    approve(drafted(api.post("/api/v1/incidents/pickers-missing/", missing)))
    assert [window.picking(Area.DRY).capacity for window in Calendar().windows_on(MONDAY)] == [10, 30]
    assert still_to_pick() == {"own": (MONDAY, 9, 9), "early": (MONDAY, 11, 9)}


def test_a_change_under_set_up_that_breaks_the_plan_in_force_is_shown(browser_of):
    order("A", fresh=5)
    approved()
    browser = browser_of("supervisor")
    assert browser.get("/").context["conflicts"] == []
    Truck.objects.filter(code="T01").update(is_active=False)
    WindowException.objects.create(date=MONDAY, fresh_capacity=3)
    assert browser.get("/").context["conflicts"] == [
        "Fresh, Mon 13 Mar 2090 09:00–11:00: the plan has 5 to pick; the capacity is now 3.",
        "Truck T01 is off the road for its trip of Mon 13 Mar 2090 09:00–11:00.",
    ]
    draft(TUESDAY)
    assert "no longer holds" in browser.get("/").text
    browser.post("/runs/fit/")
    assert trucks_of(approve(finish(Run.objects.first()), accept_shortages=True)) == {"A": "T02"}
    assert browser.get("/").context["conflicts"] == []


def two_regions_and_one_truck():
    order("near")
    order("far", region="R02")
    TruckException.objects.create(truck=Truck.objects.get(code="T02"), first_day=MONDAY, last_day=MONDAY)


def a_thin_fresh_shift():
    order("A", fresh=9)
    WindowException.objects.create(date=MONDAY, start=time(9), fresh_capacity=4)


def an_oversized_order():
    order("A", dry=28, customer="Ana")


@pytest.mark.parametrize(
    ("trouble", "kind"),
    [
        (two_regions_and_one_truck, "truck_back"),
        (two_regions_and_one_truck, "move_order"),
        (a_thin_fresh_shift, "more_picking"),
        (an_oversized_order, "split_order"),
    ],
)
def test_a_remedy_is_applied_once_and_removes_its_shortage(api_of, trouble, kind):
    trouble()
    boxes = sum(order.dry for order in Order.objects.all())
    short, api = draft(), api_of("supervisor")
    [shortage] = short.shortages
    index = [[change["kind"] for change in remedy["changes"]] for remedy in shortage["remedies"]].index(
        [kind]
    )
    click = (f"/api/v1/plans/{short.pk}/remedy/", {"shortage": 0, "remedy": index})
    assert not drafted(api.post(*click)).has_shortages
    assert api.post(*click).status_code == 409
    assert sum(order.dry for order in Order.objects.all()) == boxes


def test_a_remedy_that_does_not_exist_leaves_the_draft_alone(api_of):
    an_oversized_order()
    short = draft()
    assert api_of("supervisor").post(f"/api/v1/plans/{short.pk}/remedy/", {"shortage": 7}).status_code == 400
    short.refresh_from_db()
    assert short.is_draft


def test_a_remedy_never_overwrites_what_the_customer_has_changed_since(api_of):
    two_regions_and_one_truck()
    short = draft()
    remedies = short.shortages[0]["remedies"]
    index = [remedy["changes"][0]["kind"] for remedy in remedies if remedy["changes"]].index("move_order")
    for each in Order.objects.all():
        change_order(each, {"date": TUESDAY})
    answer = api_of("supervisor").post(f"/api/v1/plans/{short.pk}/remedy/", {"shortage": 0, "remedy": index})
    assert (answer.status_code, Order.objects.filter(date=TUESDAY).count()) == (409, 2)


def test_a_breakdown_is_noted_even_if_other_pins_stop_the_repair(api_of):
    grown = order("A")
    set_pin(approved(), Target("A"), pinned=True)
    change_order(grown, {"dry": 25})
    answer = api_of("supervisor").post("/api/v1/incidents/breakdown/", {"truck": "T02", "first_day": MONDAY})
    assert (answer.status_code, TruckException.objects.count()) == (409, 1)
    assert "It is noted" in answer.json()["message"]
