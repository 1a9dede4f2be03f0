from datetime import time

import pytest
from django.urls import reverse

from fleet import audit
from fleet.errors import Refused
from fleet.models import Area, AuditEntry, PlanningRules, Region, Truck, User
from orders.models import Order, Product
from orders.products.service import save_product, save_products
from planning.optimizer.synthetic import Shape, generate
from planning.services import approval, incidents, overrule
from planning.services.overrule import Target
from planning.services.problem_loading import load_problem
from tests import factories
from tests.factories import MONDAY, order
from tests.planning.steps import approve, draft, supervisor


@pytest.fixture
def trail(warehouse):
    """What was written since it was last read, oldest first, as (who, subject, what)."""
    seen = set()

    def news():
        entries = list(AuditEntry.objects.exclude(pk__in=seen).order_by("id"))
        seen.update(entry.pk for entry in entries)
        return [(entry.by and entry.by.role, entry.label, str(audit.describe(entry))) for entry in entries]

    return news


def test_an_orders_life_is_told_without_personal_data(trail, api_of, browser_of):
    shop, desk = api_of("shop"), browser_of("supervisor")
    trail()
    fields = {"reference": "A", "date": MONDAY, "start": "09:00", "region": "R01", "mode": "home"}
    shop.post("/api/v1/orders/", fields | {"boxes": {"dry": 2}, "customer": "Ana Souto"})
    for _ in range(2):
        shop.patch("/api/v1/orders/A/", {"start": "11:00", "region": "R02", "phone": "600 123"})
        shop.delete("/api/v1/orders/A/")
    desk.post(reverse("restore_order", args=[Order.objects.get().pk]))
    entries = trail()
    assert [(who, what.split(":")[0]) for who, _, what in entries] == [
        ("shop", "Added"),
        ("shop", "Changed"),
        ("shop", "Cancelled"),
        ("supervisor", "Restored"),
    ]
    changed = audit.entries_about(Order.objects.get()).get(action="changed")
    assert sorted(audit.describe(changed).details) == ["phone", "region: R01 → R02", "start: 09:00 → 11:00"]
    assert not any(secret in str(list(AuditEntry.objects.values())) for secret in ("Souto", "600 123"))


def test_decisions_on_plans_are_told_and_refused_ones_are_not(trail):
    order("A")
    plan, other = draft(), draft()
    trail()
    with audit.acting_as(supervisor()):
        overrule.move(plan, Target(order="A"), "T02")
        overrule.set_pin(plan, Target(order="A", area="fresh"), pinned=True)
    approve(plan)
    approval.reject(other, by=None)
    with pytest.raises(Refused):
        approve(other)
    assert [
        (who, label, sorted(what.replace(": ", "; ", 1).split("; "))) for who, label, what in trail()
    ] == [
        ("supervisor", str(plan), ["Moved by hand", "order: A", "truck: T01 → T02"]),
        ("supervisor", str(plan), ["Pinned", "area: Fresh", "order: A"]),
        ("supervisor", str(plan), ["Approved"]),
        (None, str(other), ["Rejected"]),
    ]


def test_incidents_are_told(trail):
    incidents.truck_broke_down(Truck.objects.get(code="T01"), by=supervisor(), first_day=MONDAY)
    incidents.pickers_missing(Area.DRY, MONDAY, by=supervisor(), start=time(9), boxes=5)
    told = {entry.action: entry for entry in AuditEntry.objects.filter(by=supervisor())}
    assert "first day: Mon 13 Mar 2090" in audit.describe(told["broke_down"]).details
    assert sorted(audit.describe(told["pickers_missing"]).details) == ["area: Dry", "boxes: 5"]


def test_the_admins_grids_inlines_and_deletions_are_told(trail, browser_of):
    admin, region, truck = browser_of("admin"), Region.objects.first(), Truck.objects.first()
    PlanningRules.current()
    trail()
    row = {"id": region.pk, "round_trip_km": "21.5", "radius_km": "2.0", "wiggle_factor": 1}
    grid = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 1, "_save": "1"}
    admin.post("/admin/fleet/region/", grid | {f"form-0-{name}": value for name, value in row.items()})
    assert trail() == [("admin", "R01", "Changed: round trip: 20 → 21.5")]

    form = {"code": "R01", "round_trip_km": "21.5", "is_active": "on", "postcode_list": "36201"}
    for _ in range(2):
        admin.post(f"/admin/fleet/region/{region.pk}/change/", row | form)
    assert trail() == [("admin", "R01", "Changed: postcodes: empty → 36201")]

    form = {name: value for name, value in Truck.objects.values().first().items() if value is not None}
    shift = {"TOTAL_FORMS": 1, "INITIAL_FORMS": 0, "0-weekday": 1, "0-start": "08:00", "0-end": "14:00"}
    admin.post(f"/admin/fleet/truck/{truck.pk}/change/", form | {f"shifts-{k}": v for k, v in shift.items()})
    [(who, label, what)] = trail()
    assert (who, label) == ("admin", "Tuesday 08:00–14:00")
    assert what.startswith("Added") and "truck: T01" in what  # noqa: PT018

    action = {"action": "delete_selected", "_selected_action": truck.pk, "post": "yes"}
    admin.post("/admin/fleet/truck/", action)
    assert {(label, what[:7]) for _, label, what in trail()} == {("T01", "Deleted"), (label, "Deleted")}


def test_a_password_is_told_without_its_hash_and_a_login_not_at_all(trail, browser_of, client):
    admin, picker = browser_of("admin"), factories.user("picker")
    trail()
    password = {"password1": "crate-plan-1", "password2": "crate-plan-1", "usable_password": "true"}
    admin.post(f"/admin/fleet/user/{picker.pk}/password/", password)
    assert client.post("/login/", {"username": picker.username, "password": "crate-plan-1"}).url == "/"
    assert trail() == [("admin", picker.username, "Changed: password")]
    assert User.objects.get(pk=picker.pk).password not in str(list(AuditEntry.objects.values()))


def test_new_products_are_told_singly_and_from_a_list(trail):
    boss = supervisor()
    trail()
    with audit.acting_as(boss):
        save_product(None, {"sku": "milk"})
        save_products([{"sku": "MILK"}, {"sku": "rice"}, {"sku": "peas"}])
    assert sorted(trail()) == [("supervisor", sku, "Added") for sku in ("milk", "peas", "rice")]
    assert [audit.entries_about(product).get().label for product in Product.objects.all()] == [
        "milk",
        "peas",
        "rice",
    ]


def test_what_a_problem_file_retires_is_told(warehouse):
    load_problem(generate(Shape(2, regions=1, trucks=1), first_day=MONDAY), MONDAY)
    for kind in (Region, Truck):
        retired = kind.objects.filter(is_active=False)[0]
        assert audit.entries_about(retired)[0].changes == {"is_active": [True, False]}
