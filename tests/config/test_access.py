"""Every URL × role. A route that is missing here fails the first test."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from rest_framework.test import APIClient

from tests.factories import MONDAY, order
from tests.planning.steps import draft

ANYONE = {"nobody", "admin", "supervisor", "shop", "picker", "driver"}
USERS = ANYONE - {"nobody"}
SUPERVISORS = {"admin", "supervisor"}
ORDER_TAKERS = SUPERVISORS | {"shop"}

# Route: its methods, who may use it, and what its address takes.
ROUTES = {
    "health": ("GET", ANYONE),
    "login": ("GET POST", ANYONE),
    "logout": ("POST", ANYONE),
    "password": ("GET POST", USERS),
    "home": ("GET", USERS),
    "attention": ("GET", SUPERVISORS),
    "breakdown": ("GET POST", SUPERVISORS),
    "pickers_missing": ("GET POST", SUPERVISORS),
    "pay": ("GET", SUPERVISORS),
    "runs": ("GET", SUPERVISORS),
    "new_run": ("GET POST", SUPERVISORS),
    "fit": ("POST", SUPERVISORS),
    "run": ("GET", SUPERVISORS, "run"),
    "cancel_run": ("POST", SUPERVISORS, "run"),
    "stop_run": ("POST", SUPERVISORS, "run"),
    "problem_file": ("GET", SUPERVISORS, "run"),
    "plan": ("GET", SUPERVISORS, "plan"),
    "plan_file": ("GET", SUPERVISORS, "plan"),
    "plan_order": ("GET", SUPERVISORS, "plan"),
    "plan_window": ("GET", SUPERVISORS, "plan", "window"),
    **dict.fromkeys(["approve", "reject", "move", "pin", "replan", "remedy"], ("POST", SUPERVISORS, "plan")),
    "orders": ("GET", ORDER_TAKERS),
    "new_order": ("GET POST", ORDER_TAKERS),
    "order": ("GET POST", ORDER_TAKERS, "order"),
    "cancel_order": ("POST", ORDER_TAKERS, "order"),
    "restore_order": ("POST", ORDER_TAKERS, "order"),
    "upload_orders": ("GET POST", ORDER_TAKERS),
    "order_template": ("GET", ORDER_TAKERS),
    "picks": ("GET", {"picker"}),
    "trips": ("GET", {"driver"}),
    "report_pick": ("POST", SUPERVISORS | {"picker"}),
    "report_stop": ("POST", SUPERVISORS | {"driver"}),
    "admin:index": ("GET", {"admin"}),
    "admin:fleet_truck_changelist": ("GET", {"admin"}),
    "admin:fleet_user_add": ("GET POST", {"admin"}),
    "api:schema": ("GET", USERS),
    "api:docs": ("GET", USERS),
    "api:order-list": ("GET POST", ORDER_TAKERS),
    "api:order-detail": ("GET PATCH DELETE", ORDER_TAKERS, "reference"),
    "api:slots": ("GET", ORDER_TAKERS),
    "api:run-list": ("GET POST", SUPERVISORS),
    "api:run-fit": ("POST", SUPERVISORS),
    "api:run-detail": ("GET", SUPERVISORS, "run"),
    "api:run-problem": ("GET", SUPERVISORS, "run"),
    "api:run-cancel": ("POST", SUPERVISORS, "run"),
    "api:run-stop": ("POST", SUPERVISORS, "run"),
    "api:plan-list": ("GET", SUPERVISORS),
    "api:plan-detail": ("GET", SUPERVISORS, "plan"),
    "api:plan-file": ("GET", SUPERVISORS, "plan"),
    **{
        f"api:plan-{action}": ("POST", SUPERVISORS, "plan")
        for action in ("approve", "reject", "move", "pin", "replan", "remedy")
    },
    "api:attention": ("GET", SUPERVISORS),
    "api:breakdown": ("POST", SUPERVISORS),
    "api:pickers-missing": ("POST", SUPERVISORS),
    "api:pay": ("GET", SUPERVISORS),
    "api:my-picks": ("GET", {"picker"}),
    "api:my-trips": ("GET", {"driver"}),
    "api:pick-reports": ("POST", SUPERVISORS | {"picker"}),
    "api:stop-reports": ("POST", SUPERVISORS | {"driver"}),
}


def route_names(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from route_names(
                pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else prefix
            )
        else:
            yield f"{prefix}{pattern.name}"


def test_the_table_has_every_route():
    """Django's admin guards all of its own routes in one place."""
    assert {
        name for name in route_names(get_resolver().url_patterns) if not name.startswith("admin:")
    } <= ROUTES.keys()


@pytest.mark.parametrize("role", sorted(ANYONE))
def test_each_route_lets_in_exactly_its_roles(warehouse, browser_of, api_of, role):
    made, plan = order("A"), draft()
    values = {
        "order": made.pk,
        "reference": "A",
        "plan": plan.pk,
        "run": plan.run_id,
        "window": f"{MONDAY}T09:00",
    }
    outcomes, expected = {}, {}
    for name, (methods, roles, *arguments) in ROUTES.items():
        url = reverse(name, args=[values[each] for each in arguments]) + "?reference=A" * (
            name == "plan_order"
        )
        for method in methods.split():
            with transaction.atomic():
                logged_in, anonymous = (
                    (api_of, APIClient) if name.startswith("api:") else (browser_of, Client)
                )
                answer = (anonymous() if role == "nobody" else logged_in(role)).generic(method, url)
                transaction.set_rollback(True)
            is_sent_to_log_in = answer.status_code == 302 and "login/?next=" in answer.url
            outcomes[name, method] = "out" if answer.status_code in (401, 403) or is_sent_to_log_in else "in"
            expected[name, method] = "in" if role in roles else "out"
            assert answer.status_code not in (404, 405, 500), (name, method)
    assert outcomes == expected


def test_the_login_cookie_works_for_the_api_but_only_with_its_csrf_token(warehouse, browser_of):
    browser = browser_of("supervisor")
    assert browser.get("/api/v1/orders/").status_code == 200
    browser.handler.enforce_csrf_checks = True
    assert [browser.post(url).status_code for url in ("/api/v1/runs/", "/runs/fit/")] == [403, 403]


def test_a_button_never_returns_to_another_site(warehouse, browser_of):
    assert browser_of("picker").post("/picks/report/", {"next": "//elsewhere.example/"}).url == "/"
