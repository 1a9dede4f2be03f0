import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from fleet.models import AuditEntry, Region
from orders.models import Order
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import approved, at, status_of

URL = "/api/v1/order-batches/"


def item(reference, **changes):
    fields = {"reference": reference, "date": str(MONDAY), "start": "09:00", "region": "R01", "mode": "home"}
    return fields | {"boxes": {"dry": 2, "fresh": 1}} | changes


@pytest.fixture
def shop(warehouse, api_of):
    return api_of("shop")


def send(client, *items, **options):
    return client.post(URL, {"orders": items} | options)


def outcomes(answer):
    return [tuple(result.values()) for result in answer.json()["results"]]


def test_a_batch_adds_changes_and_cancels_and_is_safe_to_repeat(shop):
    for reference in ("same", "grown", "noted", "dropped"):
        order(reference, notes="Ring")
    approved()
    items = [
        item("new", start="11:00", region="r02"),
        item("same"),
        item("grown", boxes={"dry": 5}),
        {"reference": "noted", "phone": "+34 555"},
        {"reference": "dropped", "status": "cancelled"},
        {"reference": "never sent", "status": "cancelled"},
    ]
    assert outcomes(send(shop, *items)) == [
        ("new", "added", "new"),
        ("same", "unchanged", "planned"),
        ("grown", "changed", "changed"),
        ("noted", "changed", "planned"),
        ("dropped", "cancelled", "cancelled"),
        ("never sent", "unknown", "cancelled"),
    ]
    stored = Order.objects.in_bulk(field_name="reference")
    assert (stored["new"].hours, stored["new"].region.code) == ("11:00–13:00", "R02")
    assert (stored["grown"].dry, stored["grown"].fresh, stored["grown"].notes) == (5, 0, "Ring")
    assert (stored["noted"].phone, len(stored)) == ("+34 555", 5)

    rows, entries = list(Order.objects.order_by("id").values()), AuditEntry.objects.count()
    assert [outcome for _, outcome, _ in outcomes(send(shop, *items))] == ["unchanged"] * 5 + ["unknown"]
    assert (list(Order.objects.order_by("id").values()), AuditEntry.objects.count()) == (rows, entries)


def test_the_audit_trail_is_that_of_single_calls(shop):
    shop.post("/api/v1/orders/", item("single"))
    shop.patch("/api/v1/orders/single/", {"boxes": {"dry": 7}, "region": "R02", "phone": "1"})
    shop.delete("/api/v1/orders/single/")
    send(shop, item("batched"))
    send(shop, item("batched", boxes={"dry": 7, "fresh": 1}, region="R02", phone="1"))
    send(shop, item("batched", status="cancelled"))

    def trail(reference):
        entries = AuditEntry.objects.filter(
            kind="order", subject_id=Order.objects.get(reference=reference).pk
        )
        return list(entries.values_list("action", "changes", "by__role"))

    assert [action for action, *_ in trail("batched")] == ["cancelled", "changed", "added"]
    assert trail("batched") == trail("single")


def test_orders_that_were_read_can_be_sent_back(shop):
    order("A", latitude=42.1)
    order("B", status="cancelled")
    answer = shop.post(URL, shop.get("/api/v1/orders/").json()["results"])
    assert outcomes(answer) == [("A", "unchanged", "new"), ("B", "unchanged", "cancelled")]


def test_every_fault_is_named_and_nothing_is_stored(shop):
    order("stored")
    Region.objects.filter(code="R02").update(is_active=False)
    answer = send(
        shop,
        item("good"),
        item("thrice", mode="drone", region="R99", start="10:00"),
        item("boxes", boxes={"dry": -1}, adress="Hill 1"),
        {"reference": "bare", "date": "soon"},
        item("good"),
        item("stored", boxes={}, region="R02", date="2020-01-01"),
        None,
        {"notes": "Whose?"},
    )
    assert (answer.status_code, Order.objects.get().dry) == (400, 2)
    assert answer.json()["message"].startswith("Nothing was stored: 7 orders are faulty.")
    assert {name.removeprefix("orders.") for name in answer.json()["errors"]} == {
        *("1.mode", "1.region", "1.start", "2.boxes.dry", "2.adress"),
        *("3.date", "3.start", "3.region", "3.mode", "3.boxes", "4.reference"),
        *("5.start", "5.boxes", "5.region", "6", "7.reference"),
    }


@pytest.mark.parametrize(
    ("status", "change"),
    [
        ("cancelled", {"notes": "x"}),
        ("on_the_way", {"mode": "drive"}),
        ("delivered", {"status": "cancelled"}),
    ],
)
def test_what_an_orders_status_forbids_is_a_conflict(shop, status, change):
    order("A", status=status)
    answer = send(shop, item("B"), item("A", **change))
    assert (answer.status_code, list(answer.json()["errors"])) == (409, ["orders.1.status"])
    assert Order.objects.get().status == status


def test_the_cut_off_holds_unless_a_supervisor_overrides_it(shop, api_of, time_machine):
    order("planned")
    approved()
    time_machine.move_to(at(MONDAY, 8))
    late = [item("late"), item("planned", date=str(TUESDAY))]
    answer = send(shop, *late)
    assert (answer.status_code, list(answer.json()["errors"])) == (409, ["orders.0.start", "orders.1.start"])
    assert send(shop, item("planned", phone="1")).status_code == 200
    assert send(shop, *late, override_cut_off=True).status_code == 403
    assert send(api_of("supervisor"), *late, override_cut_off=True).status_code == 200
    assert (status_of("late"), status_of("planned")) == ("new", "changed")


def test_five_thousand_orders_take_as_many_queries_as_two(shop):
    def queries(prefix, count):
        order(prefix)
        items = [item(f"{prefix}{number}", notes="n" * 600) for number in range(count - 1)]
        with CaptureQueriesContext(connection) as captured:
            assert send(shop, item(prefix, mode="drive"), *items).status_code == 200
        return len(captured)

    queries("first", 2)  # It makes the row of rules.
    assert queries("many", 5_000) == queries("few", 2)
    assert Order.objects.count() == 5_004
    assert "5000" in send(shop, *[{}] * 5_001).json()["errors"]["orders"][0]


@pytest.mark.parametrize("way", ["batch", "single"])
def test_an_order_that_a_supervisor_split_is_still_one_to_the_shop(shop, way):
    order("A/2", dry=3, fresh=0, split_from=order("A"))

    def change(**fields):
        return send(shop, item("A", **fields)) if way == "batch" else shop.patch("/api/v1/orders/A/", fields)

    assert change(boxes={"dry": 5, "fresh": 1}, start="11:00").status_code == 200
    assert [(o.dry, o.hours) for o in Order.objects.order_by("id")] == [
        (2, "11:00–13:00"),
        (3, "11:00–13:00"),
    ]
    refused = change(boxes={"dry": 9, "fresh": 1})
    assert (refused.status_code, "A/2" in refused.json()["message"]) == (409, True)
    change(status="cancelled") if way == "batch" else shop.delete("/api/v1/orders/A/")
    assert (status_of("A"), status_of("A/2")) == ("cancelled", "cancelled")


def test_a_batch_does_not_bring_erased_details_back(shop):
    order("A", erased_at=at(MONDAY, 5))
    assert outcomes(send(shop, item("A", customer="Ana"))) == [("A", "unchanged", "new")]
    assert Order.objects.get().customer == ""
