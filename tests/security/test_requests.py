"""What guards every request: TLS settings, the content policy, CSRF, and limits on rate and size."""

import os
import subprocess
from contextlib import suppress

import pytest
from django.conf import settings
from django.urls import NoReverseMatch, reverse

from tests import factories
from tests.access.test_access import ROUTES
from tests.product import MANAGE

_BEHIND_TLS = """
from http.client import HTTPConnection
from django.conf import settings
from django.core.management import call_command
from config.running import web

def start():
    web.serve(listener := web.listen("127.0.0.1", 0), "127.0.0.1")
    return listener.getsockname()

def get(server, path, host="plan.example.com", scheme="https"):
    connection = HTTPConnection(*server)
    connection.request("GET", path, headers={"Host": host, "X-Forwarded-Proto": scheme})
    return connection.getresponse()

call_command("check", deploy=True, fail_level="WARNING")
page = get(server := start(), "/login/")
assert page.status == 200 and "; Secure" in page.headers["Set-Cookie"]
assert "max-age" in page.headers["Strict-Transport-Security"]
assert get(server, "/login/", scheme="http").headers["Location"] == "https://plan.example.com/login/"
assert get(server, "/healthz", scheme="http").status == 503
assert get(server, "/login/", host="other.example.com").status == 400
settings.TRUSTED_PROXY = "192.0.2.1"
assert get(start(), "/login/").status == 301, "Only the proxy is believed."
"""


def manage(folder, *arguments, **variables):
    environment = {"PATH": os.environ["PATH"], "CRATEPLAN_DATA_DIR": str(folder), "TIME_ZONE": "UTC"}
    return subprocess.run(
        [*MANAGE, *arguments], env=environment | variables, capture_output=True, text=True, check=False
    )


@pytest.mark.once
def test_one_setting_passes_djangos_deployment_check_and_works_behind_a_proxy(tmp_path):
    done = manage(tmp_path, "shell", "--command", _BEHIND_TLS, SITE_URL="https://plan.example.com")
    assert done.returncode == 0, done.stderr
    assert "no issues (0 silenced)" in done.stdout


@pytest.mark.once
@pytest.mark.parametrize("variable", ["SITE_URL", "API_CALLS_PER_MINUTE"])
def test_a_wrong_setting_is_named(tmp_path, variable):
    done = manage(tmp_path, "check", **{variable: "plan.example.com"})
    assert f"cannot start: {variable} must be" in done.stderr


def test_without_tls_a_private_network_can_log_in(db, client):
    page = client.get("/login/")
    assert (page.status_code, page.cookies["csrftoken"]["secure"]) == (200, "")
    assert "Strict-Transport-Security" not in page


@pytest.mark.parametrize("address", ["/login/", "/orders/", "/admin/", "/api/v1/docs/", "/nowhere"])
def test_the_content_policy_allows_nothing_inline_or_foreign(browser_of, address):
    answer = browser_of("admin").get(address)
    policy = dict(part.split(" ", 1) for part in answer["Content-Security-Policy"].split("; "))
    assert (policy["default-src"], policy["frame-ancestors"]) == ("'self'", "'none'")
    assert set(" ".join(policy.values()).split()) == {"'self'", "'none'", "data:"}
    assert answer["X-Content-Type-Options"] == "nosniff"


@pytest.mark.once
def test_no_route_takes_a_cookie_without_its_csrf_token(browser_of):

    browsers = {role: browser_of(role) for role in ("admin", "picker", "driver")}
    for name, (methods, roles, *arguments) in ROUTES.items():
        browser = next(browsers[role] for role in browsers if role in roles)
        browser.handler.enforce_csrf_checks = True
        for method in set(methods.split()) - {"GET"}:
            answer = browser.generic(method, any_address(name, len(arguments)))
            assert answer.status_code == 403, name
            assert "CSRF" in answer.text or "form has expired" in answer.text, name


def any_address(name, count):
    for filler in ("1", "00000000-0000-0000-0000-000000000000", "2030-03-14"):
        with suppress(NoReverseMatch):
            return reverse(name, args=[filler] * count)
    raise AssertionError(f"No address for {name}")


def test_calls_are_limited_for_each_user_by_token_and_cookie_together(api_of, browser_of, settings):
    settings.API_CALLS_PER_MINUTE = 3
    shop = factories.user("shop")
    api, browser = api_of(shop), browser_of(shop)
    answers = [client.get("/api/v1/orders/") for client in (api, browser, api, api)]
    assert [answer.status_code for answer in answers] == [200, 200, 200, 429]
    assert 0 < int(answers[-1]["Retry-After"]) <= 60
    assert answers[-1].json().keys() == {"message", "errors"}
    assert api_of("shop").get("/api/v1/orders/").status_code == 200
    settings.API_CALLS_PER_MINUTE = 0
    assert api.get("/api/v1/orders/").status_code == 200


def test_a_body_past_the_limit_is_refused(api_of, client):
    text = "x" * settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    assert api_of("shop").post("/api/v1/orders/", {"notes": text}).status_code == 413
    assert client.post("/login/", {"username": text, "password": "x"}).status_code == 400
