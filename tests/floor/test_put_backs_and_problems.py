from datetime import time

import pytest

from orders.services import cancel_order, change_order, restore_order
from tests import factories
from tests.factories import MONDAY, TUESDAY, driver_of
from tests.floor.steps import day_of, send, the
from tests.planning.steps import approve, approved, at, still_to_pick


@pytest.fixture
def picker(monday, api_of):
    """Has picked the two dry boxes of "near"."""
    approve(monday)
    send(api := api_of("picker"), "picks", order="near", area="dry")
    return api


def to_put_back(api):
    return [(each["order"], each["boxes"], each["put_back"]) for each in day_of(api, "picks")["put_backs"]]


def test_a_cancelled_order_that_is_picked_is_put_back(picker, api_of):
    for reference in ("near", "far"):
        cancel_order(the(reference))
    assert to_put_back(picker) == [("near", 2, False)]
    fresh = api_of(factories.user("picker", area="fresh"))
    assert (to_put_back(fresh), send(fresh, "put-backs", order="near", area="dry").status_code) == ([], 404)
    for is_done in (True, True, False, False):
        assert send(picker, "put-backs", order="near", area="dry", put_back=is_done).status_code == 204
        assert to_put_back(picker) == [("near", 2, is_done)]


@pytest.mark.parametrize("was_put_back", [True, False])
def test_a_restored_order_is_picked_again_only_if_it_was_put_back(picker, was_put_back):
    cancel_order(the("near"))
    send(picker, "put-backs", order="near", area="dry", put_back=was_put_back)
    restore_order(the("near"))
    approved()
    assert ("near" in still_to_pick()) == was_put_back


def test_an_order_that_shrank_gives_back_the_difference(picker):
    assert send(picker, "put-backs", order="near", area="dry").status_code == 409
    change_order(the("near"), {"dry": 1})
    assert to_put_back(picker) == [("near", 1, False)]
    send(picker, "put-backs", order="near", area="dry")
    assert "near" not in still_to_pick()


def test_fresh_boxes_go_back_when_their_order_moves(picker, api_of):
    send(fresh := api_of(factories.user("picker", area="fresh")), "picks", order="near", area="fresh")
    change_order(the("near"), {"date": TUESDAY, "start": time(9)})
    assert (to_put_back(picker), to_put_back(fresh)) == ([], [("near", 1, False)])


def test_boxes_on_a_truck_are_put_back_once_they_are_off_it(picker, api_of):
    send(driver := api_of(driver_of("T02")), "stops", order="near", state="loaded")
    cancel_order(the("near"))
    assert to_put_back(picker) == []
    assert [send(driver, "stops", order="near", state="planned").status_code for _ in range(2)] == [204, 204]
    assert to_put_back(picker) == [("near", 2, False)]


def test_boxes_that_left_are_put_back_when_the_truck_is_back(picker, api_of, time_machine):
    driver = api_of(driver_of("T02"))
    time_machine.move_to(at(MONDAY, 10))
    cancel_order(the("near"))
    assert to_put_back(picker) == []
    send(driver, "back", date=MONDAY, start="09:00")
    assert to_put_back(picker) == [("near", 2, False)]


def test_a_problem_reaches_the_supervisor_once(picker, api_of, browser_of):
    for _ in range(2):
        send(picker, "pick-problems", order="far", area="dry", problem="item_missing", note="Oat milk")
    boss = api_of("supervisor")
    [problem] = boss.get("/api/v1/floor/problems/").json()["results"]
    assert (problem["kind"], problem["order"], problem["note"]) == ("item_missing", "far", "Oat milk")
    assert "Oat milk" in browser_of("supervisor").get("/today/").text
    settle = f"/api/v1/floor/problems/{problem['id']}/settle/"
    assert [boss.post(settle, body).status_code for body in ({"accept_boxes": True}, {}, {})] == [
        409,
        200,
        200,
    ]
    assert boss.get("/api/v1/floor/problems/").json()["results"] == []


@pytest.mark.parametrize("boxes", [0, 1, 3])
def test_an_accepted_count_leaves_nothing_to_pick_or_put_back(picker, api_of, boxes):
    send(picker, "pick-problems", order="near", area="dry", problem="box_count", boxes=boxes)
    boss = api_of("supervisor")
    [problem] = boss.get("/api/v1/floor/problems/").json()["results"]
    boss.post(f"/api/v1/floor/problems/{problem['id']}/settle/", {"accept_boxes": True})
    assert (the("near").dry, "near" in still_to_pick(), to_put_back(picker)) == (boxes, False, [])
