"""Each kind of page that a link leads to: axe-core, the console, and the width of a phone."""

import re
from pprint import pformat
from urllib.parse import urlsplit

import pytest
from django.urls import resolve

from fleet.models import User
from tests.browser.conftest import PHONE
from tests.browser.looks import faults_of
from tests.crawling import crawl
from tests.sample import warehouse_at_work

pytestmark = pytest.mark.once

_BEFORE_LOGIN = ["/login/", "/password/forgotten/", "/admin/login/", "/offline/"]


def test_a_faulty_page_would_be_noticed(chromium):
    with chromium.new_context(viewport=PHONE) as context:
        page = context.new_page()
        page.set_content('<html lang="en"><title>Wide</title><button style="width: 400px"></button>')
        assert [fault.split(":")[0] for fault in faults_of(page)] == ["button-name", "It scrolls sideways."]


def test_no_page_has_a_serious_fault(site, phone_of):
    """In Spanish, whose words are the longer."""
    faults, seen = {}, set()

    def look_at(page, address):
        page.goto(address)
        page.evaluate("document.querySelectorAll('main details').forEach((each) => each.open = true)")
        if found := faults_of(page):
            faults[address] = found

    with warehouse_at_work():
        stranger = phone_of(None, locale="es-ES")
        for address in _BEFORE_LOGIN:
            look_at(stranger, address)
        for role in ("picker", "driver", "admin"):
            user = User.objects.filter(role=role, is_active=True).earliest("id")
            page = phone_of(user, locale="es-ES")
            for each in crawl(user):
                route = resolve(urlsplit(each.address).path).view_name
                route = re.sub(r"^admin:\w+_(history|delete)$", r"admin:\1", route)  # The same for any model.
                is_a_page = each.answer.status_code == 200 and each.elements and each.elements[0][0] == "html"
                if is_a_page and route not in seen:
                    seen.add(route)
                    look_at(page, each.address)
            page.goto("about:blank")
        page.goto("/api/v1/docs/")
        page.get_by_text("/api/v1/slots/").wait_for()
        faults |= {"the API's docs": found} if (found := faults_of(page)) else {}
    assert {"picks", "trips", "today", "labels", "plan", "order", "admin:index"} <= seen
    assert faults == {}, pformat(faults, width=300)
