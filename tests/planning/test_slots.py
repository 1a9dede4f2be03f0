import pytest

from fleet.models import Truck, TruckException, WeeklyWindow
from orders.services import cancel_order
from planning.models import Run
from tests.factories import MONDAY, order
from tests.planning.steps import approved, at, set_rules


@pytest.fixture
def slots(warehouse, api_of):
    api = api_of("shop")

    def ask(**query):
        answer = api.get("/api/v1/slots/", {"region": "R01", "date": MONDAY, "dry": 2, "fresh": 1} | query)
        results = answer.json()["results"]
        assert all(slot["open"] == (slot["reason"] is None) for slot in results)
        return [slot["extra_cost"] if slot["open"] else slot["reason"] for slot in results]

    return ask


def test_an_order_costs_a_trip_only_where_no_truck_goes_yet(slots):
    order("A")
    unplanned = slots()
    assert Run.objects.count() == 0
    approved()
    assert unplanned == slots() == [8 + 2, 8 + 22]
    assert slots(mode="collect") == [8, 8 + 20]
    assert slots(region="R02") == [8 + 84, 8 + 42]


@pytest.mark.parametrize("is_planned", [False, True])
def test_full_trucks_close_a_window_until_an_order_is_cancelled(slots, is_planned):
    order("near", dry=19)
    far = order("far", region="R02")
    if is_planned:
        approved()
    assert slots()[0] == "trucks"
    assert slots(dry=1, mode="collect")[0] == 6
    cancel_order(far)
    assert slots()[0] != "trucks"


def test_full_picking_closes_a_window_unless_the_boxes_can_be_picked_earlier(slots):
    set_rules(max_advance_hours=2)
    WeeklyWindow.objects.update(dry_capacity=5, fresh_capacity=3)
    order("A", hour=11, dry=5, fresh=2)
    assert slots()[1] == 8 + 2
    assert slots(fresh=2)[1] == "picking"
    order("B", dry=4, fresh=0)
    assert slots() == ["picking", "picking"]


def test_the_cut_off_the_home_stops_and_an_oversized_order_close_windows(slots, time_machine):
    assert slots(dry=21) == ["trucks", "trucks"]
    set_rules(max_home_stops=1)
    Truck.objects.get(code="T02").delete()
    order("A", hour=11)
    time_machine.move_to(at(MONDAY, 8))
    assert slots() == ["cut_off", "trucks"]
    assert slots(mode="drive") == ["cut_off", 8]


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ("region=R09&date=2090-03-13", "region"),
        ("region=R01", "date"),
        ("region=R01&date=2090-03-13&dry=-1", "dry"),
    ],
)
def test_a_bad_question_names_its_field(warehouse, api_of, query, field):
    answer = api_of("shop").get(f"/api/v1/slots/?{query}")
    assert (answer.status_code, list(answer.json()["errors"])) == (400, [field])


def test_a_broken_trucks_orders_keep_their_room(slots):
    order("A", dry=20)
    approved()
    TruckException.objects.create(truck=Truck.objects.get(code="T01"), first_day=MONDAY, last_day=MONDAY)
    assert slots(region="R02")[0] == "trucks"
