from urllib.parse import quote

import pytest

from fleet.models import Region, WindowException
from orders.models import Order
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import approved, at

URL = "/api/v1/orders/"
NEW = {
    "reference": "A-1",
    "date": str(MONDAY),
    "start": "09:00",
    "region": "R01",
    "mode": "home",
    "boxes": {"dry": 3, "fresh": 1, "frozen": 0},
    "customer": "Zoë <b>",
    "address": "Rúa do Mar 4",
    "phone": "+34 555",
    "notes": "",
}


@pytest.fixture
def shop(warehouse, api_of):
    return api_of("shop")


@pytest.mark.parametrize("reference", ["A-1", "#2001", "2030/7.json", "a b?c%20", "001", "Ñ"])
def test_an_order_is_added_read_changed_and_cancelled(shop, reference):
    added = shop.post(URL, NEW | {"reference": reference})
    url = f"{URL}{quote(reference, safe='')}/"
    assert added.status_code == 201
    assert (NEW | {"reference": reference, "end": "11:00", "status": "new"}).items() <= shop.get(
        url
    ).json().items()
    changed = shop.patch(url, {"boxes": {"frozen": 2}, "start": "11:00", "region": "r02"}).json()
    assert (changed["boxes"], changed["end"], changed["region"]) == (
        {"dry": 3, "fresh": 1, "frozen": 2},
        "13:00",
        "R02",
    )
    assert shop.patch(url, changed).json() == changed
    assert [shop.delete(url).status_code, shop.delete(url).status_code] == [204, 204]
    assert shop.get(url).json()["status"] == "cancelled"
    assert shop.patch(url, {"notes": "x"}).status_code == 409


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"region": "R99"}, "region", "The regions are R01, R02."),
        ({"boxes": {"dry": -1}}, "boxes.dry", "greater than or equal to 0"),
        ({"boxes": {"dry": 10**30}}, "boxes.dry", "less than or equal to 9999"),
        ({"boxes": {"dry": 1, "chilled": 2}}, "boxes.chilled", "dry, fresh, frozen"),
        ({"adress": "Hill 1"}, "adress", "no such field"),
        ({"status": "cancelled"}, "status", "send DELETE"),
        ({"boxes": {}}, "boxes", "at least one box"),
        ({"boxes": None}, "boxes", "null"),
        ({"boxes": [1]}, "boxes", "dictionary"),
        ({"start": "10:00"}, "start", "That day has 09:00–11:00, 11:00–13:00"),
        ({"start": "09:00Z"}, "start", "hh:mm"),
        ({"date": "2090-02-30"}, "date", "format"),
        ({"date": "0001-01-01"}, "date", "2000 to 2999"),
        ({"date": "2020-01-01"}, "date", "have left"),
        ({"mode": "drone"}, "mode", "valid choice"),
        ({"reference": ".."}, "reference", "dots"),
        ({"reference": "a\nb"}, "reference", "one line"),
        ({"reference": "taken"}, "reference", "already an order"),
        ({"customer": "a\0b"}, "customer", "Null"),
        ({"latitude": "nan"}, "latitude", "number"),
    ],
)
def test_a_bad_order_names_its_field_and_is_not_stored(shop, change, field, cause):
    order("taken")
    answer = shop.post(URL, NEW | change)
    assert (answer.status_code, list(answer.json()), Order.objects.count()) == (400, ["message", "errors"], 1)
    assert cause in answer.json()["errors"][field][0]


@pytest.mark.parametrize(
    ("body", "status"),
    [
        (b"{", 400),
        (b"\xff", 400),
        (b"[" * 100_000, 400),
        (b'{"a": NaN}', 400),
        (rb'{"\ud800": 1}', 400),
        (b" " * 3_000_000, 413),
    ],
    ids=range(6),
)
def test_a_bad_body_has_the_one_error_shape(shop, body, status):
    answer = shop.post(URL, body, content_type="application/json")
    assert (answer.status_code, answer.json()["errors"]) == (status, {})


@pytest.mark.parametrize("path", ["orders/nobody/", "orders/%00/", "nothing/", "orders/?cursor=x"])
def test_what_is_not_there_has_the_one_error_shape(shop, path):
    answer = shop.get(f"/api/v1/{path}")
    assert (answer.status_code, list(answer.json())) == (404, ["message", "errors"])


def test_closed_days_and_regions_take_no_orders_but_keep_theirs(shop):
    order("old")
    WindowException.objects.create(date=MONDAY, is_closed=True)
    Region.objects.filter(code="R01").update(is_active=False)
    assert "takes no orders" in shop.post(URL, NEW | {"date": TUESDAY}).json()["message"]
    assert "no deliveries on Mon 13 Mar" in shop.post(URL, NEW | {"region": "R02"}).json()["message"]
    assert shop.patch(f"{URL}old/", {"notes": "Call first", "region": "R01"}).status_code == 200


def test_the_list_is_filtered_and_paged_without_gaps(shop):
    for number in range(3):
        order(f"A{number}", customer="Ana")
    order("B", TUESDAY, region="R02")

    def references(page):
        return [each["reference"] for each in page["results"]]

    for query, found in [("search=ana", 3), (f"date={TUESDAY}", 1), ("region=r02", 1), ("status=planned", 0)]:
        assert len(references(shop.get(f"{URL}?{query}").json())) == found
    assert shop.get(f"{URL}?date=soon").status_code == 400
    first = shop.get(f"{URL}?page_size=2").json()
    order("0 first by name")
    second = shop.get(first["next"]).json()
    assert references(first) + references(second) == ["A0", "A1", "A2", "B"]


def test_the_cut_off_holds_unless_a_supervisor_overrides_it(shop, api_of, time_machine):
    order("planned")
    approved()
    time_machine.move_to(at(MONDAY, 8))
    supervisor = api_of("supervisor")
    for refused in (
        shop.post(URL, NEW),
        supervisor.post(URL, NEW),
        shop.patch(f"{URL}planned/", {"boxes": {"dry": 9}}),
        shop.patch(f"{URL}planned/", {"date": TUESDAY}),
    ):
        assert (refused.status_code, "closed Mon 13 Mar 08:00" in refused.json()["message"]) == (409, True)
    assert shop.post(URL, NEW | {"override_cut_off": True}).status_code == 403
    assert supervisor.post(URL, NEW | {"override_cut_off": True}).status_code == 201
    assert shop.patch(f"{URL}planned/", {"phone": "1"}).json()["status"] == "planned"
    assert shop.delete(f"{URL}planned/").status_code == 204
