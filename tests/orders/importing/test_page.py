from datetime import date, time

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains, assertRedirects

from fleet.models import WeeklyWindow
from orders.models import Order
from tests import factories
from tests.orders.importing.files import bytes_of, csv_of, run

AMBIGUOUS = csv_of({"date": "03/04/2090"})


@pytest.fixture
def upload(warehouse, browser_of):
    browser = browser_of("shop")

    def send(content, headers=None, **fields):
        fields["file"] = SimpleUploadedFile("orders.csv", bytes_of(content))
        return browser.post(reverse("upload_orders"), fields, headers=headers, follow=True)

    return send


@pytest.mark.parametrize("route", ["upload_orders", "order_template"])
@pytest.mark.parametrize(
    ("role", "status"), [("admin", 200), ("supervisor", 200), ("shop", 200), ("picker", 403), ("driver", 403)]
)
def test_only_order_takers_get_in(browser_of, route, role, status):
    assert browser_of(role).get(reverse(route)).status_code == status


def test_a_good_file_leads_to_the_orders_with_counts_and_notices(upload):
    page = upload(csv_of({}, {}))
    assertRedirects(page, reverse("orders"))
    assertContains(page, "1 new, 0 changed, 0 unchanged, 0 cancelled")
    assertContains(page, "Row 3: counted once")
    assert Order.objects.count() == 1


def test_only_checking_stores_nothing(upload):
    assertContains(upload(csv_of({}), dry_run="on"), "The file can be imported: 1 new")
    assert not Order.objects.exists()


def test_faults_are_tabled_as_text(upload):
    page = upload(csv_of({"mode": "<b>van</b>"}))
    assertContains(page, "&lt;b&gt;van&lt;/b&gt;")
    assertContains(page, "Write home, collect or drive.")


def test_a_long_table_of_faults_is_cut_and_says_so(upload):
    page = upload(csv_of(*({"order": number, "mode": "van"} for number in range(1001))))
    assertContains(page, "Write home, collect or drive.", count=1000)
    assertContains(page, "the first 1,000 faults")


@pytest.mark.parametrize(("content", "message"), [(b"%PDF-1.7", "This is a PDF"), (b"", "The file is empty")])
def test_a_wrong_file_is_refused(upload, content, message):
    assertContains(upload(content), message)


def test_the_date_order_is_asked_for_and_followed(upload):
    assertContains(upload(AMBIGUOUS), "Monday 3 April 2090 (day first)")
    upload(AMBIGUOUS, date_order="mdy")
    assert Order.objects.get().date == date(2090, 3, 4)


def test_choosing_a_file_asks_only_when_needed_and_stores_nothing(upload):
    htmx = {"HX-Request": "true"}
    assertContains(upload(AMBIGUOUS, htmx), "Which day is 03/04/2090")
    assertNotContains(upload(csv_of({}), htmx), "Which day")
    assertNotContains(upload(b"%PDF-1.7", htmx), "Which day")
    assert not Order.objects.exists()


def test_the_template_imports_as_it_is(browser_of):
    factories.region("Closed", is_active=False)
    factories.region("=North")
    factories.weekly_window(3, time(22), time(0))
    template = browser_of("shop").get(reverse("order_template")).content
    assert b",'=North," in template
    assert run(template).notices == []
    assert [(order.region.code, order.start) for order in Order.objects.all()] == [("=North", time(22))] * 3


def test_there_is_a_template_before_any_set_up(browser_of):
    assert not WeeklyWindow.objects.exists()
    assertContains(browser_of("shop").get(reverse("order_template")), "09:00-11:00,R01,home")
