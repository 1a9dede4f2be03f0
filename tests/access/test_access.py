"""Every URL × role. A route that is missing from routes/ fails the first test."""

from importlib import import_module
from pkgutil import iter_modules

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from rest_framework.test import APIClient

from tests.access import routes
from tests.access.roles import ANYONE
from tests.factories import MONDAY, order
from tests.planning.steps import draft

TABLES = [import_module(f"{routes.__name__}.{module.name}") for module in iter_modules(routes.__path__)]
ROUTES = {name: route for table in TABLES for name, route in table.ROUTES.items()}
# Route and role: the role may use the route, but the object at its address is somebody else's.
NOT_THEIRS = {pair for table in TABLES for pair in getattr(table, "NOT_FOUND", ())}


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
    for table in TABLES:
        values |= table.arguments(values) if hasattr(table, "arguments") else {}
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
            if (name, role) in NOT_THEIRS:
                assert answer.status_code == 404, (name, method)
                continue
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
    assert browser_of("supervisor").post("/floor/report/", {"next": "//elsewhere.example/"}).url == "/"
