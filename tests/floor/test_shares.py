"""The roster, and whose pick is whose."""

from datetime import time

import pytest

from floor.models import Absence, Duty
from tests import factories
from tests.factories import MONDAY, order
from tests.floor.steps import day_of, news, on_duty, send, share_of
from tests.planning.steps import approved, at


@pytest.fixture
def crew(warehouse, api_of):
    for reference, boxes in {"A": 5, "B": 3, "C": 2}.items():
        order(reference, dry=boxes, fresh=0)
    approved()
    return api_of(on_duty("ana")), api_of(on_duty("ben"))


def test_picks_are_divided_by_boxes(crew):
    ana, ben = crew
    assert (share_of(ana), share_of(ben)) == ({"A": 5}, {"B": 3, "C": 2})
    assert share_of(ana, "colleagues_picks") == share_of(ben)


def test_without_a_roster_and_off_it_the_whole_list_shows(crew, api_of):
    assert list(share_of(api_of("picker"))) == ["A", "B", "C"]
    Duty.objects.all().delete()
    assert list(share_of(crew[0])) == ["A", "B", "C"]


def test_an_absence_hands_on_the_open_picks(crew, api_of):
    (ana, ben), boss = crew, api_of("supervisor")
    share_of(ana)
    send(ben, "picks", order="B", area="dry")
    body = {"picker": "ben", "first_day": MONDAY, "start": "10:00", "end": "10:30"}
    [absence] = {boss.post("/api/v1/absences/", body).json()["id"] for _ in range(2)}
    assert (list(share_of(ana)), list(share_of(ben))) == (["A", "C"], ["B"])
    assert news(ana, "picks") == [("added", "C")]
    assert [boss.delete(f"/api/v1/absences/{absence}/").status_code for _ in range(2)] == [204, 204]
    assert day_of(ben, "picks")["windows"][0]["absent"] is False


def test_an_absence_at_another_hour_changes_nothing(crew):
    ben = factories.User.objects.get(username="ben")
    Absence.objects.create(picker=ben, first_day=MONDAY, last_day=MONDAY, start=time(11))
    assert list(share_of(crew[1])) == ["B", "C"]


def test_a_pick_is_taken_over_and_given_back(crew):
    ana, ben = crew
    share_of(ben)
    assert [send(ana, "take-overs", order="C", area="dry").status_code for _ in range(2)] == [204, 204]
    assert (list(share_of(ana)), list(share_of(ben))) == (["A", "C"], ["B"])
    assert day_of(ben, "picks")["changes"]["items"] == [
        {"change": "removed", "order": "C", "text": "ana has it now."}
    ]
    assert news(ana, "picks") == []
    send(ana, "take-overs", order="C", area="dry", taken=False)
    assert list(share_of(ben)) == ["B", "C"]


def test_a_taken_pick_goes_back_when_its_taker_is_sent_to_another_area(crew):
    share_of(crew[1])
    send(crew[0], "take-overs", order="C", area="dry")
    Duty.objects.filter(picker__username="ana").update(area="fresh")
    assert list(share_of(crew[1])) == ["A", "B", "C"]


def test_of_two_who_take_over_the_first_keeps_it(crew, api_of):
    send(crew[0], "take-overs", order="C", area="dry")
    second = send(api_of("picker"), "take-overs", order="C", area="dry")
    assert (second.status_code, second.json()["message"]) == (409, "ana has just taken C over.")


def test_two_who_tap_the_same_pick_are_both_told(crew, time_machine):
    ana, ben = crew
    time_machine.move_to(at(MONDAY, 9, 12))
    share_of(ana)
    send(ana, "picks", order="A", area="dry")
    second = send(ben, "picks", order="A", area="dry")
    assert (second.status_code, second.json()["message"]) == (409, "ana already picked A, at 09:12.")
    assert "ben tapped it too" in day_of(ana, "picks")["changes"]["items"][0]["text"]
    assert send(ben, "picks", order="A", area="dry", picked=False).status_code == 409


def test_the_roster_can_lend_a_picker_to_another_area(crew, api_of):
    lent, other = api_of(on_duty("cy", own_area="fresh")), api_of(factories.user("picker", area="fresh"))
    assert day_of(lent, "picks")["windows"][0]["area"] == "dry"
    for route in ("take-overs", "picks"):
        assert [send(api, route, order="A", area="dry").status_code for api in (other, lent)] == [404, 204]


def test_a_late_order_moves_nobodys_picks(crew):
    before = [share_of(api) for api in crew]
    order("D", dry=6, fresh=0)
    approved()
    assert [share_of(api) for api in crew] == [before[0] | {"D": 6}, before[1]]


def test_my_week_has_duties_that_no_plan_covers_yet(crew, time_machine):
    time_machine.move_to(at(MONDAY, 8))
    windows = crew[1].get("/api/v1/me/week/").json()["windows"]
    assert [(w["date"], w["start"], w["boxes"]) for w in windows] == [
        ("2090-03-13", "09:00", 5),
        ("2090-03-20", "09:00", 0),
    ]


def test_a_supervisor_sets_a_week_on_the_page_and_in_the_api(warehouse, browser_of, api_of):
    picker, boss = factories.user("picker", username="ana"), api_of("supervisor")
    browser_of("supervisor").post(f"/roster/{picker.pk}/", {"0-0900": "fresh", "6-1100": "dry", "1-0900": ""})
    assert boss.get("/api/v1/roster/").json()["results"][0]["duties"] == [
        {"weekday": 0, "start": "09:00", "area": "fresh"},
        {"weekday": 6, "start": "11:00", "area": "dry"},
    ]
    refused = boss.post(
        "/api/v1/roster/", {"picker": "ana", "duties": [{"weekday": 0, "start": "10:00", "area": "dry"}]}
    )
    assert (refused.json()["message"], picker.duties.count()) == (
        "No weekly window starts on Monday at 10:00.",
        2,
    )
    boss.post("/api/v1/roster/", {"picker": "ana", "duties": []})
    assert picker.duties.count() == 0


def test_an_absence_that_ends_before_it_begins_is_refused(warehouse, browser_of):
    days = {"picker": factories.user("picker").pk, "first_day": "2090-03-14", "last_day": "2090-03-13"}
    assert (
        "The last day cannot come before the first." in browser_of("supervisor").post("/roster/", days).text
    )
    assert not Absence.objects.exists()
