from datetime import time

import pytest
from django.db import DatabaseError

from fleet import clock
from fleet.models import Postcode, Region, WindowException
from orders.models import Order
from tests import factories
from tests.orders.importing.files import csv_of, faults, places, read, run

pytestmark = pytest.mark.usefixtures("warehouse")


def stored():
    return list(Order.objects.order_by("reference").values())


def test_orders_are_added_changed_kept_and_cancelled():
    run(csv_of({"order": "kept"}, {"order": "grown"}, {"order": "gone"}, {"order": "not named"}))
    Order.objects.update(status="planned")
    outcome = run(
        csv_of(
            {"order": "kept", "status": ""},
            {"order": "grown", "dry": 5, "window": "11:00", "region": "R02"},
            {"order": "gone", "status": "Anulado", "window": "", "dry": 0, "fresh": 0},
            {"order": "fresh", "status": "paid"},
        )
    )
    assert outcome.summary == "Orders imported: 1 new, 1 changed, 1 unchanged, 1 cancelled."
    assert set(Order.objects.values_list("reference", "status", "dry", "end", "region__code")) == {
        ("kept", "planned", 3, time(11), "R01"),
        ("grown", "changed", 5, time(13), "R02"),
        ("gone", "cancelled", 3, time(11), "R01"),
        ("fresh", "new", 3, time(11), "R01"),
        ("not named", "planned", 3, time(11), "R01"),
    }


def test_importing_twice_changes_nothing_even_after_a_window_or_region_closed():
    factories.order("A2")
    text = csv_of({"lat": 42.1, "status": ""}, {"order": "A2", "lat": "", "status": "cancelled"})
    run(text)
    before = stored()
    WindowException.objects.create(date=factories.MONDAY, is_closed=True)
    Region.objects.update(is_active=False)
    assert "0 new, 0 changed, 2 unchanged, 0 cancelled" in run(text).summary
    assert stored() == before
    assert places(csv_of({"order": "A3"})) == [(2, "region"), (2, "date")]


def test_a_missing_column_leaves_its_field_and_an_empty_cell_clears_it():
    order = factories.order("A1", customer="Ana", notes="Ring", status="planned", dry=3)
    run(csv_of({"notes": ""}))
    changed = Order.objects.get()
    assert (changed.customer, changed.notes, changed.status) == ("Ana", "", "planned")
    assert (changed.pk, changed.created_at) == (order.pk, order.created_at)
    assert changed.updated_at > order.updated_at


def test_all_faults_come_at_once_and_nothing_is_stored():
    factories.order("A1")
    before = stored()
    text = csv_of(
        {"dry": 9},
        {"order": "A2", "region": "R99", "fresh": -1},
        {"order": "A3", "window": "10:30-12:30"},
        {"order": "A4", "date": "2090-02-30"},
        {"order": "A5", "dry": 0, "fresh": ""},
        {"order": "A1", "dry": 8},
        {"order": "A6"},
    )
    assert places(text) == [
        *[(3, "fresh"), (3, "region"), (4, "window")],
        *[(5, "date"), (6, "dry, fresh, frozen"), (7, "order")],
    ]
    assert stored() == before


def test_a_failing_write_undoes_the_earlier_ones(monkeypatch):
    factories.order("A1")

    def fail(*arguments):
        raise DatabaseError("disk full")

    monkeypatch.setattr("orders.importing.store.update_rows", fail)
    with pytest.raises(DatabaseError):
        run(csv_of({}, {"order": "A2"}))
    assert Order.objects.count() == 1


def test_a_dry_run_stores_nothing():
    factories.order("A1")
    before = stored()
    assert "1 new, 1 changed" in run(csv_of({}, {"order": "A2"}), dry_run=True).summary
    assert stored() == before


@pytest.mark.parametrize(
    ("rows", "notice", "live"),
    [
        ([{"status": "Cancelled by customer"}], "Row 2: left out, as a cancelled order", []),
        ([{"status": "not cancelled"}], "Row 2: the status is not one that cancels", ["A1"]),
        ([{}, {"region": "r01", "dry": "3.0"}], "Row 3: counted once", ["A1"]),
        ([{"date": "2020-03-02"}], "Row 2: the window has already ended", ["A1"]),
        ([{"order": "off"}], "Row 2: the order is cancelled in Crateplan and stays so", []),
    ],
)
def test_notices(rows, notice, live):
    factories.order("off", status="cancelled")
    (given,) = run(csv_of(*rows)).notices
    assert given.startswith(notice)
    assert [order.reference for order in Order.objects.live()] == live


def test_an_order_past_the_cut_off_is_imported_with_a_notice(time_machine):
    time_machine.move_to(clock.moment(factories.MONDAY, time(8, 59)))
    (notice,) = run(csv_of({}, {"order": "A2", "date": factories.WEDNESDAY})).notices
    assert notice.startswith("Row 2: the window is past its cut-off")
    assert Order.objects.count() == 2


def test_an_order_that_has_left_cannot_grow():
    factories.order("A1", status="delivered")
    (fault,) = faults(csv_of({"dry": 9}))
    assert "has left the warehouse" in fault.remedy


def test_a_delivered_order_cannot_be_cancelled():
    factories.order("A1", status="delivered")
    assert places(csv_of({"status": "cancelled"})) == [(2, "status")]


@pytest.mark.parametrize(("known", "written"), [("SW1A1AA", "sw1a 1aa"), ("08001", "8001")])
def test_the_postcode_gives_a_missing_region(known, written):
    Postcode.objects.create(code=known, region=Region.objects.get(code="R02"))
    assert read(csv_of({"region": "", "postcode": written}))[0]["region"] == "R02"
    assert read(csv_of({"region": written}).replace("region", "zip"))[0]["region"] == "R02"
    assert read(csv_of({"region": "R01", "postcode": written}))[0]["region"] == "R01"
    (fault,) = faults(csv_of({"region": "", "postcode": "99999"}))
    assert (fault.column, fault.value) == ("postcode", "99999")


def test_there_is_no_query_a_row(django_assert_max_num_queries):
    for dry in (1, 2):
        with django_assert_max_num_queries(25):
            run(csv_of(*({"order": f"A{number}", "dry": dry} for number in range(200))))
    assert Order.objects.filter(dry=2).count() == 200
