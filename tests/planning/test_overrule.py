import pytest

from fleet.models import Truck, TruckException
from orders.models import Order
from orders.services import change_order
from planning.models import Run
from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_from_json
from planning.services.overrule import pins_of
from planning.services.reports import report_stop
from tests.factories import MONDAY, order
from tests.planning.steps import (
    approve,
    draft,
    finish,
    make_cheap,
    problem_of,
    still_to_pick,
    supervisor,
    trucks_of,
)

NINE, ELEVEN = "2090-03-13T09:00", "2090-03-13T11:00"


@pytest.fixture
def plan(warehouse):
    """At 11:00 T01 takes A and B. Their dry boxes are picked at 09:00, for nothing."""
    make_cheap(MONDAY, 9)
    order("A", hour=11, dry=8)
    order("B", hour=11, dry=8)
    return draft()


@pytest.fixture
def post(api_of, plan):
    api = api_of("supervisor")

    def send(action, on=plan, **body):
        answer = api.post(f"/api/v1/plans/{on.pk}/{action}/", body)
        on.refresh_from_db()
        return answer

    return send


def test_moving_an_order_reprices_pins_and_rewrites_the_file(plan, post):
    answer = post("move", order="B", to="T02").json()
    assert answer["cost"]["travel"] == 22 + 44
    assert answer["pins"] == [{"order": "B", "truck": "T02", "dry": None, "fresh": None, "frozen": None}]
    assert trucks_of(plan) == {"A": "T01", "B": "T02"}
    assert evaluate(problem_of(plan.run), plan_from_json(plan.file.data)).cost.total == plan.total_cost == 74
    assert [row.pay for row in plan.truck_pay.all()] == [22, 44]


def test_moving_a_pick_reaches_the_floor(plan, post):
    assert post("move", order="A", area="dry", to=ELEVEN).json()["cost"]["picking"] == 8 + 16
    approve(plan)
    assert still_to_pick() == {"A": (MONDAY, 11, 8), "B": (MONDAY, 9, 8)}


def test_a_trip_moves_joins_or_trades(plan, post):
    post("move", window=ELEVEN, truck="T01", to="T02")
    assert trucks_of(plan) == {"A": "T02", "B": "T02"}
    post("move", order="A", to="T01")
    post("move", window=ELEVEN, truck="T02", to="T01")
    assert trucks_of(plan) == {"A": "T01", "B": "T01"}
    order("far", hour=11, region="R02")
    other = draft()
    post("move", other, window=ELEVEN, truck="T01", to="T02")
    assert trucks_of(other) == {"A": "T01", "B": "T01", "far": "T02"}


@pytest.mark.parametrize(
    ("move", "cause"),
    [
        ({"order": "A", "area": "fresh", "to": NINE}, "Rule 2: The fresh boxes of order A"),
        ({"order": "early", "area": "dry", "to": ELEVEN}, "Rule 3: The dry boxes of order early"),
        ({"order": "A", "area": "frozen", "to": NINE}, "Rule 1: Order A has a frozen pick too many"),
        ({"order": "big", "to": "T01"}, "Rule 7: Truck T01 carries"),
        ({"order": "early", "to": "T02"}, "Rule 6: Truck T02 makes 2 trips"),
        ({"order": "A", "to": "T99"}, "Truck T99 is not part"),
    ],
)
def test_a_move_that_breaks_a_rule_is_refused_by_name(post, move, cause):
    for reference, fields in {
        "big": {"hour": 11, "dry": 20},
        "early": {"region": "R02"},
        "early too": {"region": "R02"},
        "near": {},
    }.items():
        order(reference, **fields)
    plan = draft()
    file = plan.file.data
    if move["order"] == "big":
        move = move | {"to": trucks_of(plan)["A"]}
        cause = f"Rule 7: Truck {move['to']} carries 36 dry boxes"
    answer = post("move", plan, **move)
    assert answer.status_code == 409
    assert cause in answer.json()["errors"]["to"][0]
    assert (plan.revision, plan.file.data) == (0, file)


def test_what_is_approved_or_loaded_cannot_be_moved(plan, post):
    approve(plan)
    assert post("move", order="A", to="T02").status_code == 409
    report_stop("A", "loaded", by=supervisor())
    assert "already on truck T01" in post("move", draft(), order="A", to="T02").json()["message"]


def test_an_approval_of_an_earlier_revision_is_refused(plan, post):
    post("move", order="B", to="T02")
    assert post("approve", revision=0).status_code == 409
    assert post("approve", revision=1).json()["status"] == "approved"


def test_the_rest_is_planned_around_the_pins(plan, post):
    post("move", order="B", to="T02")
    again = finish(Run.objects.get(pk=post("replan").json()["id"]))
    assert trucks_of(again) == {"A": "T02", "B": "T02"}
    assert trucks_of(draft()) == {"A": "T01", "B": "T01"}  # A draft's pins bind no other plan.

    approve(again)
    assert trucks_of(draft(afresh=True)) == {"A": "T02", "B": "T02"}
    assert trucks_of(draft(afresh=True, release_pins=True)) == {"A": "T01", "B": "T01"}
    post("pin", again, order="B", pinned=False)
    assert trucks_of(draft(afresh=True)) == {"A": "T01", "B": "T01"}


def test_with_everything_pinned_the_plan_comes_back_as_it_is(plan, post):
    post("move", window=ELEVEN, truck="T01", to="T02")
    for reference in "AB":
        post("move", order=reference, area="dry", to=ELEVEN)
    again = finish(Run.objects.get(pk=post("replan").json()["id"]), seconds=3600)
    assert plan_from_json(again.file.data).assignments() == plan_from_json(plan.file.data).assignments()
    assert again.lower_bound == again.total_cost


@pytest.mark.parametrize("trouble", ["grown", "off the road"])
def test_pins_that_cannot_hold_are_named_at_once(plan, post, trouble):
    post("pin", window=ELEVEN, truck="T01")
    if trouble == "grown":
        change_order(Order.objects.get(reference="A"), {"dry": 13})
    else:
        TruckException.objects.create(truck=Truck.objects.get(code="T01"), first_day=MONDAY, last_day=MONDAY)
    answer = post("replan")
    assert (answer.status_code, Run.objects.count()) == (409, 1)
    assert "Pinned to it: A, B." in answer.json()["errors"]["pins"][0]


def test_a_pin_on_the_plan_in_force_reaches_the_drafts_that_agree(plan, post):
    approve(plan)
    agrees, differs = draft(), draft()
    post("move", differs, window=ELEVEN, truck="T01", to="T02")
    post("pin", differs, order="A", pinned=False)
    post("pin", order="A")
    post("pin", order="A", area="dry")
    assert pins_of(agrees) == {"A": ("T01", NINE, None, None)}
    assert pins_of(differs)["A"].truck is None
