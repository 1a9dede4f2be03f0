"""Labels, scans and the load list."""

import pytest

from fleet.models import TruckException
from floor.services.paper.box_codes import Box, read_code
from orders.services import cancel_order, change_order
from tests import factories
from tests.factories import MONDAY, TUESDAY, driver_of, order
from tests.floor.steps import code, day_of, on_duty, send, the
from tests.planning.steps import approve, approved, at, status_of


@pytest.fixture
def t01(monday, api_of):
    approve(monday)
    return api_of(driver_of("T01"))


def scan(api, scanned):
    answer = send(api, "scans", code=scanned)
    return answer.json()["message"] if answer.content else answer.status_code


def first_stop(api):
    return day_of(api, "trips")["windows"][0]["stops"][0]


@pytest.mark.parametrize(
    "text", ["CP12Z3", "cp12z3", "https://depot.example/b/CP12Z3", "httpsÑ--depot.example-b-CP12Z3\r"]
)
def test_a_code_is_read_however_the_scanner_types_it(text):
    assert read_code(text) == Box(12, "frozen", 3)


def test_there_is_a_label_for_each_box_of_the_own_share(t01, api_of, browser_of):
    ana, _ben = on_duty("ana"), on_duty("ben")
    labels = api_of(ana).get(f"/api/v1/floor/labels/?date={MONDAY}&order=far").json()["labels"]
    assert [(each["code"], each["box"], each["of"], each["truck"], each["region"]) for each in labels] == [
        (code("far", "D", 1), 1, 2, "T01", "R02"),
        (code("far", "D", 2), 2, 2, "T01", "R02"),
    ]
    pages = [browser_of(who).get(f"/print/labels/?date={MONDAY}").text for who in (ana, "supervisor")]
    assert [page.count('class="qr"') for page in pages] == [4, 10]


def test_an_order_is_loaded_with_its_last_box(t01):
    for box in (("D", 1), ("D", 1), ("F", 1), ("Z", 1)):
        assert (scan(t01, code("far", *box)), status_of("far")) == (204, "planned")
    assert [(part["loaded"], part["picked"]) for part in first_stop(t01)["compartments"]] == [
        (1, False),
        (1, True),
        (1, True),
    ]
    assert (scan(t01, code("far", "D", 2)), status_of("far")) == (204, "loaded")
    send(t01, "stops", order="far", state="planned", area="fresh")
    assert ([part["loaded"] for part in first_stop(t01)["compartments"]], status_of("far")) == (
        [2, 0, 1],
        "planned",
    )


def test_wrong_boxes_are_refused(t01):
    assert send(t01, "scans", code=code("near")).status_code == 404
    assert scan(t01, code("near")).startswith("Wrong truck! This box goes on T02")
    assert scan(t01, code("later")).startswith("Wrong trip!")
    assert "not its boxes any more" in scan(t01, code("far", "D", 3))
    assert "not the label of a box" in scan(t01, "8412345678905")
    cancel_order(the("far"))
    assert "its order is cancelled" in scan(t01, code("far"))


def test_the_plan_in_force_judges_a_scan_and_the_first_truck_is_told_to_unload(t01, api_of):
    factories.truck("T03")
    assert scan(t01, label := code("far")) == 204
    TruckException.objects.create(
        truck=factories.Truck.objects.get(code="T01"), first_day=MONDAY, last_day=MONDAY
    )
    approved()
    assert scan(t01, label).startswith("Wrong truck! This box goes on T03")
    assert (first_stop(t01)["order"], first_stop(t01)["withdrawn"]) == ("far", True)
    assert scan(api_of(driver_of("T03")), label) == 204
    assert day_of(t01, "trips")["windows"] == []


def test_a_truck_that_is_late_at_the_dock_can_go_on_loading(t01, time_machine):
    time_machine.move_to(at(MONDAY, 9, 50))
    assert scan(t01, code("far")) == 204
    assert scan(t01, code("near")).startswith("Wrong truck!")
    assert scan(t01, code("later")).startswith("Wrong trip!")
    assert send(t01, "stops", order="later", state="loaded").status_code == 409
    send(t01, "back", date=MONDAY, start="09:00")
    assert scan(t01, code("later")) == 204


@pytest.mark.parametrize("boxes", [0, 1])
def test_what_a_loaded_order_has_lost_comes_off_and_goes_back(t01, api_of, boxes):
    send(t01, "stops", order="far", state="loaded")
    change_order(the("far"), {"dry": boxes})
    assert first_stop(t01)["compartments"][0]["extra"] == 2 - boxes
    send(t01, "stops", order="far", state="loaded", area="dry")
    assert not any(part["extra"] for part in first_stop(t01)["compartments"])
    assert [each["boxes"] for each in day_of(api_of("picker"), "picks")["put_backs"]] == [2 - boxes]


def test_the_page_stays_on_a_day_whose_work_was_all_taken_away(t01, browser_of, time_machine):
    time_machine.move_to(at(MONDAY, 9))
    send(t01, "stops", order="far", state="loaded")
    order("tomorrow", TUESDAY)
    for reference in ("far", "near", "later"):
        cancel_order(the(reference))
    approved(MONDAY, 2)
    assert (
        "Take it off the truck"
        in browser_of(factories.Truck.objects.get(code="T01").driver).get("/trips/").text
    )


def test_a_label_leads_each_role_to_its_own_page(t01, browser_of):
    link = f"/b/{code('later')}"
    assert browser_of("picker").get(link, follow=True).redirect_chain[-1][0] == (
        f"/picks/?date={MONDAY}&start=09%3A00#pick-{the('later').pk}"
    )
    assert browser_of(factories.user("picker", area="frozen")).get(link, follow=True).status_code == 404
    assert browser_of("supervisor").get(link).url == the("later").get_absolute_url()
    driver = browser_of(driver_of("T01"))
    pages = [
        driver.get(link, follow=True, headers={"Sec-Fetch-Site": site}) for site in ("none", "cross-site")
    ]
    assert ["data-takes-links" in page.text for page in pages] == [True, False]


def test_the_last_stop_is_loaded_first_and_the_order_holds_once_loading_has_begun(
    warehouse, api_of, browser_of
):
    factories.Region.objects.update(store_latitude=42, store_longitude=0)
    for reference, north, east in [("a", 1, 0), ("c", 1, 2), ("d", 0, 2)]:
        order(reference, fresh=0, latitude=42 + north / 100, longitude=east / 100)
    order("shop", fresh=0, mode="drive")
    approved()
    api = api_of(driver := driver_of("T01"))

    def route():
        return [stop["order"] for stop in day_of(api, "trips")["windows"][0]["stops"]]

    before = route()
    assert before in (["shop", "a", "c", "d"], ["shop", "d", "c", "a"])
    page = browser_of(driver).get("/trips/").text
    assert sorted(before, key=lambda each: page.index(f'data-reference="{each}"')) == before[::-1]
    send(api, "stops", order=before[-1], state="loaded")
    order("b", fresh=0, latitude=42.01, longitude=0.01)
    approved()
    assert [each for each in route() if each != "b"] == before
    assert route()[1:] in (list("abcd"), list("dcba"))
    change_order(the("b"), {"latitude": 42.0})
    assert route()[1:] in (list("acdb"), list("bdca"))
