from datetime import time, timedelta

import pytest

from fleet import clock
from fleet.errors import Conflict
from fleet.models import Truck
from orders.models import Order
from orders.services import cancel_order, change_order
from planning.models import Plan, Run
from planning.services import attention
from planning.services.demo import load_demo
from planning.services.execution import execute_run
from planning.services.fitting import fit_automatically, request_fit
from planning.services.reports import report_stop
from planning.services.runs import request_run
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import (
    approve,
    approved,
    at,
    draft,
    finish,
    set_rules,
    status_of,
    supervisor,
    trucks_of,
)


@pytest.mark.once
def test_the_demo_week_stays_calm(db):
    load_demo()

    def replan():
        return finish(request_run(by=supervisor()), seconds=5)

    assert not approve(replan()).has_shortages
    same = replan().difference
    assert (same["added"], same["dropped"], same["moved"], same["trucks"]) == (0, 0, 0, [])
    for number, day in enumerate(clock.days_from(clock.tomorrow(), 5)):
        order(f"late{number}", day, 9 + 2 * number, f"R0{number + 1}", dry=3, fresh=2, frozen=1)
    after = replan().difference
    assert (after["added"], after["dropped"]) == (5, 0)
    assert after["moved"] < 0.03 * (after["moved"] + after["kept"])


@pytest.mark.usefixtures("warehouse")
class TestReplanning:
    @pytest.mark.parametrize(("min_saving", "truck"), [(10, "T02"), (12, "T01")])
    def test_a_load_moves_only_to_save_more_than_the_set_amount(self, min_saving, truck):
        order("A")
        approved()
        set_rules(min_saving=min_saving)
        Truck.objects.filter(code="T02").update(km_cost="0.5")  # Saves 11.
        assert trucks_of(draft()) == {"A": truck}
        assert trucks_of(draft(afresh=True)) == {"A": "T02"}

    def test_with_nothing_changed_the_plan_comes_back_with_its_bound(self):
        order("A")
        approved()
        run = request_run(by=supervisor(), start=MONDAY, days=1, strategy="minimization")
        execute_run(run.pk)
        assert (run.plan.difference["moved"], run.plan.total_cost, run.plan.lower_bound) == (0, 30, 30)

    def test_a_promise_outranks_any_number_of_newer_orders(self):
        Truck.objects.filter(code="T02").update(is_active=False)
        order("promised", dry=20)
        approved()
        for number in range(3):
            order(f"new{number}")
        for plan in (draft(), draft(afresh=True), finish(request_fit(by=supervisor()))):
            assert trucks_of(plan) == {"promised": "T01", "new0": None, "new1": None, "new2": None}

    def test_a_draft_shows_its_difference(self, browser_of):
        order("stays")
        cancelled, rebooked = order("cancelled", hour=11), order("rebooked", hour=11)
        approved()
        cancel_order(cancelled)
        change_order(rebooked, {"date": TUESDAY})
        order("far", region="R02")
        plan = draft()
        difference = plan.difference
        assert {
            (c["order"], c["before"], c["after"]) for c in difference["changes"] if c["what"] == "truck"
        } == {
            ("far", None, "T01"),
            ("stays", "T01", "T02"),
            ("cancelled", "T01", None),
            ("rebooked", "T01", None),
        }
        # Before: 3 × 8 picking, 22 + 24 travel. After: 2 × 8 picking, 42 + 44 travel.
        assert [difference[key] for key in ("added", "dropped", "moved", "cost_change")] == [1, 2, 1, 32]
        assert "+€32.00" in browser_of("supervisor").get(plan.get_absolute_url()).text

    def test_a_limit_on_home_stops_splits_a_trip(self):
        set_rules(max_home_stops=1)
        order("A")
        order("B")
        assert set(trucks_of(draft()).values()) == {"T01", "T02"}


@pytest.mark.usefixtures("warehouse")
class TestLateOrders:
    def fit_by_itself(self):
        fit_automatically()
        run = Run.objects.first()
        execute_run(run.pk)
        return Plan.objects.get(run=run)

    def test_changes_need_attention_until_a_fit_is_approved(self, api_of):
        api = api_of("supervisor")
        assert api.post("/api/v1/runs/fit/").status_code == 409
        grown, cancelled = order("grown"), order("cancelled")
        approved()
        order("new", hour=11)
        order("beyond the plan", TUESDAY)
        change_order(grown, {"frozen": 2})
        cancel_order(cancelled)
        lists = {"to_fit": ["grown", "new"], "to_take_off": ["cancelled"], "on_hold": [], "to_rebook": []}
        assert api.get("/api/v1/attention/").json() == lists | {"conflicts": []}

        fit = finish(Run.objects.get(pk=api.post("/api/v1/runs/fit/").json()["id"]))
        assert fit.status == "draft"
        approve(fit)
        assert not any(api.get("/api/v1/attention/").json().values())

    def test_nothing_is_fitted_by_itself_unless_the_setting_is_on(self):
        order("A")
        approved()
        order("late")
        fit_automatically()
        assert Run.objects.count() == 1
        set_rules(approves_calm_fits=True)
        fit = self.fit_by_itself()
        assert (fit.status, fit.decided_by, status_of("late")) == ("approved", None, "planned")

    @pytest.mark.parametrize(
        "late", [{"dry": 31}, {"dry": 25, "region": "R02"}], ids=["short", "moves another"]
    )
    def test_a_fit_that_is_not_calm_waits_and_is_not_repeated(self, late):
        Truck.objects.filter(code="T01").update(dry_capacity=25)
        set_rules(approves_calm_fits=True)
        order("A")
        approved()
        order("late", **late)
        assert self.fit_by_itself().status == "draft"
        fit_automatically()
        assert Run.objects.count() == 2

    def test_an_automatic_fit_blocks_no_draft_and_is_made_again(self):
        set_rules(approves_calm_fits=True)
        order("A")
        approved()
        waiting = draft()
        order("late", hour=11)
        self.fit_by_itself()
        approve(waiting)
        assert list(attention.orders_to_fit()) == [Order.objects.get(reference="late")]
        assert trucks_of(self.fit_by_itself()) == {"A": "T01", "late": "T01"}
        assert status_of("late") == "planned"

    @pytest.mark.parametrize("hour", [9, 10], ids=["loaded", "gone"])
    def test_it_blocks_no_draft_once_its_order_is_on_the_truck(self, time_machine, hour):
        set_rules(approves_calm_fits=True)
        order("A")
        approved()
        waiting = draft()
        order("late")
        self.fit_by_itself()
        report_stop("late", "loaded", by=supervisor())
        time_machine.move_to(at(MONDAY, hour))
        approve(waiting)
        assert [stop.truck.code for stop in Order.objects.get(reference="late").stops.all()] == ["T01"]

    @pytest.mark.parametrize("days_later", [2, 40])
    def test_a_fit_keeps_to_days_that_a_supervisor_approved(self, days_later):
        set_rules(approves_calm_fits=True)
        later = MONDAY + timedelta(days=days_later)
        for day in (MONDAY, later):
            order(f"on {day}", day)
            approved(day)
        order("between", TUESDAY)
        order("late", later)
        assert self.fit_by_itself().run.start == later
        fit_automatically()
        assert (status_of("between"), status_of("late"), Run.objects.count()) == ("new", "planned", 3)

    def test_a_supervisors_fit_does_block_an_older_draft(self):
        moved = order("A")
        approved(MONDAY)
        waiting = draft()
        change_order(moved, {"start": time(11)})
        approve(finish(request_fit(by=supervisor())))
        with pytest.raises(Conflict, match="out of date"):
            approve(waiting)
