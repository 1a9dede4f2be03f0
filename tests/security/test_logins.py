import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.conf import settings
from django.test import Client
from django.utils import timezone

from fleet.accounts import add_user
from fleet.models import AuditEntry, Role, User
from tests import factories

pytestmark = pytest.mark.django_db

NEW = {"new_password1": "three-crates-up", "new_password2": "three-crates-up"}


@pytest.fixture
def ana():
    return add_user("ana", Role.SUPERVISOR)


def log_in(name, password, address="192.0.2.1", client=None, **headers):
    form = {"username": name, "password": password}
    return (client or Client()).post("/login/", form, REMOTE_ADDR=address, headers=headers).status_code


def lock_out(name):
    answers = [log_in(name, "wrong") for _ in range(settings.AXES_FAILURE_LIMIT)]
    assert answers == [200] * (len(answers) - 1) + [429]


def test_wrong_passwords_lock_one_name_at_one_address(ana):
    colleague = add_user("bea", Role.SUPERVISOR)
    lock_out("ana")
    assert log_in("ana", ana.password) == 429
    assert log_in("ana", ana.password, x_forwarded_for="192.0.2.9", user_agent="another") == 429
    assert log_in("bea", colleague.password) == 302
    assert log_in("ana", ana.password, "192.0.2.2") == 302


def test_a_lock_ends_by_itself_however_often_it_is_tried(ana, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    lock_out("ana")
    time_machine.shift(timedelta(minutes=9))
    assert log_in("ana", "wrong") == 429
    time_machine.shift(timedelta(minutes=2))
    assert log_in("ana", ana.password) == 302


def test_slips_do_not_add_up_between_logins(ana):
    for _ in range(2):
        assert {log_in("ana", "wrong") for _ in range(settings.AXES_FAILURE_LIMIT - 1)} == {200}
        assert log_in("ana", ana.password) == 302


def test_an_admin_sees_and_lifts_a_lock(ana, browser_of):
    admin = browser_of("admin")
    lock_out("ana")
    assert admin.get("/admin/fleet/user/").text.count("Locked: wrong passwords") == 1
    admin.post("/admin/fleet/user/", {"action": "unlock_login", "_selected_action": ana.user.pk})
    assert log_in("ana", ana.password) == 302
    assert AuditEntry.objects.get(action="unlocked").by.role == "admin"


def test_the_admin_has_no_login_of_its_own(client):
    admin = add_user("root", Role.ADMIN)
    answer = client.post("/admin/login/?next=/admin/fleet/", {"username": "root", "password": admin.password})
    assert answer.url == "/login/?next=/admin/fleet/"
    assert client.get("/admin/").status_code == 302


def test_an_admin_gives_a_new_password_which_unlocks_and_ends_old_sessions(ana, browser_of):
    phone, admin = browser_of(ana.user), browser_of("admin")
    lock_out("ana")
    page = admin.post(
        "/admin/fleet/user/", {"action": "give_a_new_password", "_selected_action": ana.user.pk}
    )
    assert "no-store" in page["Cache-Control"]
    assert phone.get("/orders/").status_code == 302
    assert log_in("ana", ana.password) == 200
    assert log_in("ana", re.search(r"<code>(.+)</code>", page.text)[1]) == 302


def test_changing_a_password_takes_the_old_one_and_ends_the_other_sessions(ana, browser_of):
    desk, phone = browser_of(ana.user), browser_of(ana.user)
    assert desk.post("/password/", NEW | {"old_password": "wrong"}).status_code == 200
    assert desk.post("/password/", NEW | {"old_password": ana.password}).status_code == 302
    assert [each.get("/orders/").status_code for each in (desk, phone)] == [200, 302]


def test_a_mailed_link_resets_a_password_once(ana, client, mailoutbox, settings):
    settings.SITE_URL = "https://plan.example"
    User.objects.update(email="ana@example.com")
    lock_out("ana")
    addresses = ["ana@example.com", "ANA@example.com", "nobody@example.com"]
    assert {client.post("/password/forgotten/", {"email": each}).url for each in addresses} == {"/login/"}
    [mail] = mailoutbox
    link = re.search(r"https://plan\.example(/\S+)", mail.body)[1]
    assert client.post(client.get(link).url, NEW).url == "/login/"
    assert log_in("ana", NEW["new_password1"]) == 302
    assert "has been used" in client.get(link).text


def test_without_mail_the_page_sends_people_to_an_admin(client, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
    page = client.get("/password/forgotten/").text
    assert ("Ask an admin" in page, 'name="email"' in page) == (True, False)


def test_a_session_lasts_while_it_is_used(browser_of, time_machine):
    used, idle = browser_of("shop"), browser_of("shop")
    for _ in range(2):
        time_machine.move_to(timezone.now() + timedelta(days=10))
        assert "sessionid" in used.get("/orders/").cookies
    assert "sessionid" not in used.get("/orders/").cookies
    assert [each.get("/orders/").status_code for each in (used, idle)] == [200, 302]


@pytest.mark.parametrize("address", ["/logout/", "/admin/logout/"])
def test_logging_out_clears_the_browsers_cache(browser_of, address):
    admin = browser_of("admin")
    assert admin.post(address)["Clear-Site-Data"] == '"cache"'
    assert admin.get("/orders/").status_code == 302


def test_a_deactivated_users_cookie_and_token_stop_at_once(browser_of, api_of):
    shop = factories.user("shop")
    browser, api = browser_of(shop), api_of(shop)

    def answers():
        calls = [(browser, "/orders/"), (browser, "/api/v1/orders/"), (api, "/api/v1/orders/")]
        return [client.get(address).status_code for client, address in calls]

    assert answers() == [200, 200, 200]
    browser_of("admin").post(f"/admin/fleet/user/{shop.pk}/change/", {"username": "s", "role": "shop"})
    assert answers() == [302, 401, 401]


def test_a_supervisor_cannot_become_an_admin(ana, browser_of):
    admin, browser = factories.user("admin"), browser_of(ana.user)
    wish = {"username": "ana", "role": "admin", "is_active": "on", "is_staff": "on", "is_superuser": "on"}
    password = {"password1": "three-crates-up", "password2": "three-crates-up"}
    before = list(User.objects.values("role", "password", "is_staff", "is_superuser"))
    browser.post(f"/admin/fleet/user/{ana.user.pk}/change/", wish)
    browser.post("/admin/fleet/user/add/", wish | password | {"username": "eve"})
    browser.post(f"/admin/fleet/user/{admin.pk}/password/", password)
    browser.put("/api/v1/me/language/", wish | {"language": "es"}, content_type="application/json")
    browser.post("/tokens/", {"name": "mine", "owner": admin.pk})
    assert list(User.objects.values("role", "password", "is_staff", "is_superuser")) == before
    assert (admin.auth_token_set.count(), ana.user.auth_token_set.count()) == (0, 1)


def test_a_failed_login_keeps_no_search_for_a_customer(client):
    onward = "/personal-data/?search=Quenlle"
    client.post(
        "/login/", {"username": "ana", "password": "x", "next": onward}, query_params={"next": onward}
    )
    assert "Quenlle" not in str(AccessAttempt.objects.values().get())
