import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.site import PASSWORD, Site
from tests.product import Product

DESK, PHONE = {"width": 1280, "height": 1400}, {"width": 390, "height": 800}


@pytest.fixture(scope="module")
def chromium():
    names = (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, filter(None, names))), None)):
        pytest.skip("The browser tests need Chromium: install it, or name it in the CHROMIUM variable.")
    expect.set_options(timeout=30_000)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Django takes Playwright's idle event loop for ours.
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        yield browser
        browser.close()


@pytest.fixture
def product(chromium, tmp_path):
    with Product(tmp_path, "--demo") as running:
        yield running
    assert "Traceback" not in running.log.read_text()


@pytest.fixture
def log_in(chromium, product):
    """Opens a page as a demo user. Any script or CSP error on it fails the test."""
    errors, contexts = [], []

    def open_page(name, viewport=DESK):
        contexts.append(chromium.new_context(base_url=product.url, viewport=viewport))
        page = contexts[-1].new_page()
        page.set_default_timeout(120_000)
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", errors.append)
        page.goto("/")
        page.get_by_label("Username").fill(name)
        page.get_by_label("Password").fill(product.passwords[name])
        page.get_by_role("button", name="Log in").click()
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def site(chromium, transactional_db):
    running = Site()
    yield running
    running.close()


@pytest.fixture
def phone_of(chromium, site):
    """Logs a user in at the in-process site. Any script or CSP error fails the test."""
    errors, contexts = [], []

    def note(message):
        is_the_signal = "net::ERR_" in message.text  # Chromium's own word on a request that got no answer.
        is_expected = "status of 500" in message.text and hasattr(message.page, "expects_server_errors")
        if message.type == "error" and not (is_the_signal or is_expected):
            errors.append(f"{message.location['url']}: {message.text}")

    def open_page(user, viewport=PHONE, **options):
        contexts.append(chromium.new_context(base_url=site.url, viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)
        page.on("console", note)
        page.on("pageerror", errors.append)
        page.goto("/")
        if user:
            user.set_password(PASSWORD)
            user.save()
            enter(page, user)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == [], "\n".join(map(str, errors))


def enter(page, user):
    page.locator("[name=username]").fill(user.username)
    page.locator("[name=password]").fill(PASSWORD)
    page.locator("[name=password]").press("Enter")
    page.wait_for_url(lambda url: "/login/" not in url)
