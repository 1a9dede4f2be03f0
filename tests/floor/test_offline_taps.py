"""Reports that come twice, late, or after the plan has changed."""

from datetime import time, timedelta
from uuid import uuid4

import pytest

from floor.models import Problem, Tap
from orders.services import cancel_order, change_order
from planning.models import Picked, Stop
from tests import factories
from tests.factories import MONDAY, driver_of
from tests.floor.steps import send, the
from tests.planning.steps import approve, approved, at, status_of


@pytest.fixture(autouse=True)
def _in_force(monday):
    approve(monday)


def kept():
    return [(each.kind, each.tap.action, each.tap.reference) for each in Problem.objects.all()]


def test_a_tap_sent_again_does_not_redo_what_was_undone(api_of):
    picker, pick = api_of("picker"), {"order": "far", "area": "dry"}
    send(picker, "picks", **pick, key=(key := uuid4()))
    send(picker, "picks", **pick, picked=False)
    assert (send(picker, "picks", **pick, key=key).status_code, Picked.objects.count()) == (204, 0)


@pytest.mark.parametrize("other", [{"picked": False}, {"order": "near"}])
def test_a_key_cannot_serve_two_reports(api_of, other):
    picker, pick = api_of("picker"), {"order": "far", "area": "dry", "key": uuid4()}
    assert [send(picker, "picks", **body).status_code for body in (pick, pick | other)] == [204, 409]


def test_a_late_tap_keeps_its_time(api_of, time_machine):
    driver, picker = api_of(driver_of("T01")), factories.user("picker")
    time_machine.move_to(at(MONDAY, 12))
    assert send(api_of(picker), "picks", order="far", area="dry", made_at=at(MONDAY, 9, 5)).status_code == 204
    for state, minute in (("loaded", 0), ("delivered", 30)):
        assert (
            send(driver, "stops", order="far", state=state, made_at=at(MONDAY, 10, minute)).status_code == 204
        )
    record = Picked.objects.get(order=the("far"), area="dry")
    assert (record.by, record.at, Stop.objects.get(order=the("far")).at) == (
        picker,
        at(MONDAY, 9, 5),
        at(MONDAY, 10, 30),
    )
    assert kept() == []


@pytest.mark.parametrize(
    "change", [cancel_order, lambda order: change_order(order, {"dry": 5})], ids=["cancelled", "grown"]
)
def test_a_pick_that_no_longer_fits_goes_to_the_supervisor_once(api_of, change):
    change(the("far"))
    picker, tap = api_of("picker"), {"order": "far", "area": "dry", "boxes": 2, "key": uuid4()}
    assert (send(picker, "picks", **tap).status_code, kept()) == (409, [])  # But that answer was lost.
    for _ in range(2):
        assert send(picker, "picks", **tap, made_at=at(MONDAY, 9)).status_code == 202
    assert (kept(), Picked.objects.count()) == ([("conflict", "pick", "far")], 0)


def test_fresh_boxes_picked_for_one_window_do_not_count_for_another(api_of):
    change_order(the("near"), {"start": time(11)})
    approved()
    tap = {"order": "near", "date": MONDAY, "start": "09:00", "made_at": at(MONDAY, 9)}
    answers = [
        send(api_of(factories.user("picker", area=a)), "picks", area=a, **tap) for a in ("fresh", "dry")
    ]
    assert ([each.status_code for each in answers], kept()) == ([202, 204], [("conflict", "pick", "near")])


def test_a_picker_who_was_a_driver_cannot_send_a_drivers_taps(browser_of):
    former = driver_of("T01")
    factories.User.objects.filter(pk=former.pk).update(role="picker", area="dry")
    answer = browser_of(former).post("/floor/tap/", {"action": "load", "reference": "far"})
    assert (answer.json()["accepted"], status_of("far")) == (False, "planned")


def test_a_load_for_a_trip_that_the_order_has_left(api_of, browser_of):
    driver = api_of(driver_of("T01"))
    change_order(the("later"), {"start": time(9), "region": the("far").region})
    approved()
    answer = send(
        driver, "stops", order="later", state="loaded", date=MONDAY, start="11:00", made_at=at(MONDAY, 8)
    )
    assert (answer.status_code, status_of("later"), kept()) == (
        202,
        "planned",
        [("conflict", "load", "later")],
    )
    assert "has moved to the trip that leaves" in browser_of("supervisor").get("/today/").text


def test_even_a_tap_on_an_unknown_order_is_kept_and_gives_nothing_away(api_of):
    driver = api_of(driver_of("T01"))
    answers = [
        send(driver, "stops", order=each, state="loaded", made_at=at(MONDAY, 8)) for each in ("near", "?")
    ]
    assert [(each.status_code, each.json()) for each in answers] == [(202, answers[1].json())] * 2
    assert len(kept()) == 2


def test_a_delivery_of_a_cancelled_order_is_recorded_and_shown(api_of, time_machine):
    driver = api_of(driver_of("T01"))
    time_machine.move_to(at(MONDAY, 10))
    cancel_order(the("far"))
    assert send(driver, "stops", order="far", state="delivered", made_at=at(MONDAY, 9, 55)).status_code == 204
    assert (Stop.objects.get(order=the("far")).state, kept()) == (
        "delivered",
        [("conflict", "deliver", "far")],
    )


def test_an_old_tap_does_not_overwrite_a_supervisors_newer_report(api_of, time_machine):
    driver = api_of(driver_of("T01"))
    time_machine.move_to(at(MONDAY, 10, 30))
    send(api_of("supervisor"), "stops", order="far", state="delivered")
    assert send(driver, "stops", order="far", state="failed", made_at=at(MONDAY, 10)).status_code == 202
    assert status_of("far") == "delivered"


def test_the_page_counts_back_from_the_servers_clock(browser_of, time_machine):
    time_machine.move_to(at(MONDAY, 9, 30), tick=False)
    browser_of("picker").post(
        "/floor/tap/", {"action": "pick", "reference": "far", "area": "dry", "waited": 600}
    )
    assert Picked.objects.get().at == at(MONDAY, 9, 30) - timedelta(minutes=10)


def test_a_tap_is_not_booked_to_whoever_logged_in_next(browser_of):
    tap = {"action": "pick", "reference": "far", "area": "dry"}
    answer = browser_of("picker").post(
        "/floor/tap/", tap, headers={"X-Sender": str(factories.user("picker").pk)}
    )
    assert (answer.status_code, Tap.objects.count()) == (403, 0)
