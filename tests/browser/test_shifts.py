"""A picker's shift and a driver's, on a phone 390 px wide."""

from contextlib import contextmanager

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from fleet.models import Region
from floor.models import Problem, Tap
from orders.services import cancel_order
from planning.models import Journey, Picked, Stop
from tests import factories
from tests.browser.conftest import DESK, enter
from tests.browser.looks import faults_of
from tests.factories import MONDAY, driver_of, order
from tests.floor.steps import code, on_duty, the
from tests.planning.steps import approved, at, make_cheap, status_of, supervisor
from tests.product import wait_for

pytestmark = pytest.mark.once


@pytest.fixture(autouse=True)
def _morning(site, time_machine):
    factories.warehouse()
    Region.objects.update(store="Shop at the Cross", store_latitude=42, store_longitude=0)
    time_machine.move_to(at(MONDAY, 9, 5))


def press(place, name):
    place.get_by_role("button", name=name).or_(place.get_by_role("link", name=name)).first.click()


def line(page, reference, within="#list"):
    return page.locator(f'{within} .task[data-reference="{reference}"]')


def tap(task, name, becomes):
    task.page.wait_for_timeout(450)  # Sooner, a second tap on a line counts as a bounce.
    press(task, name)
    expect(task).to_have_attribute("data-state", becomes)


def scan(page, text):
    page.keyboard.type(f"{text}\n")


def all_is_sent(page):
    page.wait_for_function("() => localStorage.length === 0")


def acknowledge(page, alarm):
    expect(page.get_by_role("alertdialog")).to_contain_text(alarm)
    press(page.get_by_role("alertdialog"), "OK")


@contextmanager
def no_signal(site, page):
    page.evaluate("navigator.serviceWorker.ready")
    site.has_signal = False
    yield
    site.has_signal = True
    page.evaluate("dispatchEvent(new Event('online'))")


def test_a_pickers_shift(site, phone_of):
    for reference, boxes in {"A": 6, "B": 5, "C": 3, "D": 2, "E": 1, "F": 1}.items():
        order(reference, dry=boxes, fresh=0)
    order("later", hour=11)
    make_cheap(MONDAY, 11)
    approved()
    ana, ben = map(phone_of, [on_duty("ana"), on_duty("ben")])
    expect(ana.locator("section .task strong")).to_have_text(["A", "D", "E"])
    expect(line(ana, "A")).to_contain_text("To truck T01, leaves 09:45")

    tap(line(ana, "A"), "Picked", "done")
    tap(line(ana, "A"), "Undo", "open")
    tap(line(ana, "A"), "Picked", "done")
    scan(ana, f"{site.url}/b/{code('D')}")  # Its Enter must not press the button that has the focus.
    expect(line(ana, "D")).to_have_class("task found")
    expect(line(ana, "A")).to_have_attribute("data-state", "done")
    press(line(ana, "D"), "More")
    assert faults_of(ana) == []
    ana.get_by_label("different number of boxes").fill("3")
    ana.get_by_label("different number of boxes").press("Enter")
    expect(line(ana, "D")).to_contain_text("A problem is reported")

    ana.get_by_text("Colleagues’ picks").click()
    press(line(ana, "F"), "Take over")
    expect(ana.locator("section .task strong")).to_have_text(["A", "D", "E", "F"])
    expect(ben.locator(".changes")).to_contain_text("Off your list: F. ana has it now.")

    # A re-plan and a cancellation reach the open page.
    order("G", dry=2, fresh=0)
    approved()
    cancel_order(the("A"))
    expect(ana.locator(".changes")).to_contain_text("Cancelled: A.")
    expect(ana.locator(".changes")).to_contain_text("New: G.")
    assert faults_of(ana) == []
    press(ana, "Got it")
    tap(line(ana, "A"), "Put back", "done")
    all_is_sent(ana)
    expect(ana.locator(".changes")).to_have_count(0)

    with no_signal(site, ana):  # In the freezer.
        tap(line(ana, "E"), "Picked", "done")
        tap(line(ana, "G"), "Picked", "done")
        expect(ana.get_by_text("Taps waiting to be sent: 2")).to_be_visible()
        press(ana, "11:00")
        expect(line(ana, "later")).to_be_visible()
        ana.goto("/")
        expect(line(ana, "E")).to_have_attribute("data-state", "done")
        cancel_order(the("G"))
    acknowledge(ana, "Order G is cancelled. Put back what you have picked for it. A supervisor will look")
    assert sorted(Picked.objects.values_list("order__reference", "by__username", "put_back")) == [
        ("A", "ana", 6),
        ("E", "ana", 0),
    ]

    press(ana, "My week")
    expect(ana.get_by_text("Mon 20 Mar")).to_be_visible()
    boss = phone_of(supervisor(), DESK)
    press(boss, "2 reports from the floor")
    expect(boss.locator("#problems")).to_contain_text("Tapped without signal")
    press(boss, "Make it 3 boxes")
    press(boss, "Settled")
    expect(boss.locator("#problems")).to_have_count(0)
    assert the("D").dry == 3


def test_a_drivers_shift(site, phone_of, time_machine):
    order("store", mode="collect", dry=1, fresh=0)
    order("drive", mode="drive", dry=1, fresh=0)
    order("home", address="Hill 1", phone="+34 600 000 001", notes="Ring twice", latitude=42.01, longitude=0)
    order("absent", address="Dale 2", dry=1, fresh=0)
    order("dropped", dry=1, fresh=0)
    order("other", region="R02", dry=1, fresh=0)
    order("next", hour=11)
    approved()
    driver = driver_of(the("home").loads.get().trip.truck.code)
    page, loads = phone_of(driver), '[id^="load-"][open]'
    expect(line(page, "home", loads).first).to_contain_text("Not picked yet")

    scan(page, code("other"))
    expect(page.get_by_role("alertdialog")).to_contain_text("Wrong truck!")
    assert faults_of(page) == []
    scan(page, code("home"))  # Nothing is loaded until the driver has seen that.
    acknowledge(page, "Wrong truck!")
    scan(page, code("home", "D", 2))
    expect(page.get_by_text("Loaded: home, Dry, box 2 of 2.")).to_be_visible()
    expect(line(page, "home", loads).first).to_contain_text("1 / 2")
    page.goto(f"/b/{code('home')}")  # The phone's camera.
    expect(line(page, "home", loads).first).to_have_attribute("data-state", "done")
    tap(line(page, "dropped", loads), "Loaded", "done")
    all_is_sent(page)

    # A re-plan arrives while the truck is at the dock.
    cancel_order(the("dropped"))
    order("late", address="Moor 3", dry=1, fresh=0)
    approved()
    expect(page.locator(".changes")).to_contain_text("New: late.")
    expect(line(page, "dropped")).to_contain_text("Take it off the truck")
    press(page, "Got it")
    press(line(page, "dropped"), "Taken off")
    expect(line(page, "dropped")).to_have_count(0)
    with no_signal(site, page):
        scan(page, code("other"))
        acknowledge(page, "it is not on your list")
        page.goto(f"/b/{code('home', 'F')}")
        expect(line(page, "home", loads).last).to_have_attribute("data-state", "done")
    for reference in ("store", "drive", "absent", "late"):
        press(line(page, reference, loads), "Loaded")
    expect(page.get_by_text("7 of 7 on board")).to_be_visible()
    assert {status_of(each) for each in ("store", "drive", "home", "absent", "late")} == {"loaded"}

    time_machine.move_to(at(MONDAY, 10))
    route = '[id^="route-"][open]'
    with no_signal(site, page):
        page.context.set_offline(True)
        page.goto("/")
        home = line(page, "home", route)
        expect(home).to_contain_text("Ring twice")
        expect(home.get_by_role("link", name="Call")).to_have_attribute("href", "tel:+34600000001")
        press(page, "All dropped at the store")
        press(home, "More")
        page.get_by_label("To whom?").fill("The porter")
        page.get_by_label("To whom?").press("Enter")
        press(home, "More")
        page.get_by_label("Boxes returned").fill("2")
        page.get_by_label("Boxes returned").press("Enter")
        press(line(page, "absent", route), "Failed")
        assert faults_of(page) == []
        press(page, "Nobody there")
        tap(line(page, "late", route), "Delivered", "done")
        page.reload()
        expect(page.get_by_text("Taps waiting to be sent: 6")).to_be_visible()
        expect(line(page, "absent", route)).to_have_attribute("data-state", "failed")
        page.locator(".menu summary").click()
        press(page, "Log out")
        expect(page.get_by_text("Some of your taps are not sent yet")).to_be_visible()
        page.goto("/trips/pay/")
        press(page, "Back to the start")
        assert not Journey.objects.exists()
        page.context.set_offline(False)
        site.loses_answers, site.posts = True, []
    wait_for(lambda: len(site.posts) > 1)  # The first tap has arrived, and has been sent again.
    site.loses_answers = False
    all_is_sent(page)
    assert sorted(
        Stop.objects.exclude(by=None).values_list("order__reference", "state", "note", "failure")
    ) == [
        ("absent", "failed", "", "nobody_home"),
        ("drive", "delivered", "", ""),
        ("home", "delivered", "The porter", ""),
        ("late", "delivered", "", ""),
        ("store", "delivered", "", ""),
    ]
    assert (
        Tap.objects.filter(action__in=["deliver", "fail", "return"]).count(),
        Problem.objects.count(),
    ) == (6, 0)

    expect(page.locator(f"{route} .leg", has_text="The store again")).to_contain_text("2 boxes returned")
    press(page.locator(route), "I am back")
    wait_for(lambda: Journey.objects.exclude(back_at=None).exists())
    press(page, "My pay")
    expect(page.get_by_text("Homes: 3, to the store: 2")).to_be_visible()

    page.locator(".menu summary").click()
    press(page, "Log out")
    page.wait_for_url("**/login/")
    with no_signal(site, page):
        page.goto("/trips/")
        expect(page.get_by_role("heading", name="No signal")).to_be_visible()
        assert (page.evaluate("caches.has('lists')"), page.evaluate("localStorage.length")) == (False, 0)


def test_taps_outlast_a_session_and_wait_for_their_maker(site, phone_of):
    order("A")
    approved()
    ana = factories.user("picker")
    phone_of(ben := factories.user("picker"))
    page = phone_of(ana)
    with no_signal(site, page):
        tap(line(page, "A"), "Picked", "done")
        Session.objects.all().delete()
    press(page, "You were logged out")
    enter(page, ben)
    expect(line(page, "A")).to_have_attribute("data-state", "open")
    page.locator(".menu summary").click()
    press(page, "Log out")
    page.wait_for_url("**/login/")
    enter(page, ana)
    all_is_sent(page)
    assert Picked.objects.get().by == ana


def test_a_tap_that_the_server_cannot_take_holds_up_no_other(phone_of):
    order("A"), order("B")
    approved()
    page = phone_of(factories.user("picker"))
    page.expects_server_errors = True
    page.route(
        "**/floor/tap/",
        lambda r: r.fulfill(status=500) if "reference=A" in r.request.post_data else r.fallback(),
    )
    for reference in "AB":
        press(line(page, reference), "Picked")
    expect(page.get_by_text("Taps waiting to be sent: 1")).to_be_visible()
    wait_for(lambda: page.wait_for_timeout(50) or Picked.objects.filter(order__reference="B").exists())
    page.unroute("**/floor/tap/")
    all_is_sent(page)
    assert Picked.objects.count() == 2


def test_the_app_can_be_installed_from_the_login_page(phone_of):
    page = phone_of(None)
    page.evaluate("navigator.serviceWorker.ready")
    browser = page.context.new_cdp_session(page)
    assert browser.send("Page.getAppManifest")["errors"] == []
    reasons = browser.send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {each["errorId"] for each in reasons} <= {"in-incognito"}  # As all of Playwright's contexts are.
