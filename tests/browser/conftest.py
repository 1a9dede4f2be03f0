import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.product import Product

DESK, PHONE = {"width": 1280, "height": 1400}, {"width": 390, "height": 800}


@pytest.fixture(scope="module")
def chromium():
    names = (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, filter(None, names))), None)):
        reason = "The browser tests need Chromium: install it, or name it in the CHROMIUM variable."
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)(reason)
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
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
