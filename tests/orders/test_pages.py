import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from fleet.models import Region
from orders.models import Order
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import approved, at, status_of


@pytest.fixture
def browser(warehouse, browser_of):
    return browser_of("supervisor")


def form(**changes):
    fields = {"reference": "A", "date": MONDAY, "start": "09:00", "region": Region.objects.first().pk}
    return fields | {"mode": "home", "dry": 2, "fresh": 1, "frozen": 0} | changes


def test_an_order_is_added_edited_cancelled_and_restored(browser):
    url = browser.post("/orders/new/", form()).url
    approved()
    browser.post(url, form(notes="Ring"))
    assert status_of("A") == "planned"
    browser.post(url, form(reference="ignored", dry=5))
    assert (Order.objects.get().dry, status_of("A")) == (5, "changed")
    browser.post(f"{url}cancel/")
    assert "Undo the cancellation" in browser.get(url).text
    browser.post(f"{url}restore/")
    assert status_of("A") == "new"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"dry": -1}, "greater than or equal to 0"),
        ({"dry": 10_000}, "less than or equal to 9999"),
        ({"dry": 0, "fresh": 0}, "at least one box"),
        ({"start": "10:00"}, "No window starts at 10:00"),
        ({"latitude": 91}, "less than or equal to 90"),
        ({"reference": "/a"}, "slash"),
    ],
)
def test_a_bad_form_keeps_what_was_typed(browser, change, message):
    page = browser.post("/orders/new/", form(customer="Ana Souto", **change)).text
    assert (message in page, "Ana Souto" in page, Order.objects.count()) == (True, True, 0)


def test_the_list_searches_and_filters(browser):
    order("first", customer="Ana")
    order("second", TUESDAY, mode="drive")
    for query, shown in [
        ("", 2),
        ("search=ana", 1),
        ("mode=drive", 1),
        (f"date_from={TUESDAY}", 1),
        ("date_to=x", 0),
    ]:
        assert len(browser.get(f"/orders/?{query}").context["page"]) == shown


def test_users_text_stays_text_on_every_page(browser, browser_of):
    text = '"><script>alert(1)</script>'
    Region.objects.update(name=text, store=text)
    made = order(text, customer=text, address=text, notes=text, phone=text)
    plan = approved().get_absolute_url()
    pages = ["/orders/", made.get_absolute_url(), plan, f"{plan}windows/{MONDAY}T09:00/"]
    shown = [browser.get(url).text for url in pages] + [
        browser.get(f"{plan}order/", {"reference": text}).text
    ]
    shown.append(browser_of("picker").get("/picks/").text)
    assert all("&lt;script&gt;" in page and "<script>alert" not in page for page in shown)


@pytest.mark.parametrize("reference", ["new", "stored"])
def test_a_shop_cannot_upload_past_the_cut_off(browser, browser_of, time_machine, reference):
    order("stored")
    time_machine.move_to(at(MONDAY, 8, 30))
    text = (
        f"order,date,window,region,mode,dry,fresh,frozen\n{reference},{MONDAY},09:00-11:00,R01,home,7,0,0\n"
    )

    def upload(client):
        file = SimpleUploadedFile("orders.csv", text.encode())
        job = client.post("/orders/upload/", {"file": file}, follow=True).context["job"]
        confirmation = {"version": job.version, "good_rows_only": "on"}
        return client.post(f"{job.get_absolute_url()}confirm/", confirmation, follow=True)

    assert "closed Mon 13 Mar 08:00" in upload(browser_of("shop")).text
    assert not Order.objects.filter(dry=7).exists()
    upload(browser_of("supervisor"))
    assert Order.objects.get(dry=7).reference == reference
