import re

from knox.models import AuthToken
from rest_framework.test import APIClient

from fleet import tokens
from fleet.models import AuditEntry
from tests import factories


def make(browser, **fields):
    found = re.search(r'id="new-token">(\w+)<', browser.post("/tokens/", {"name": "Web shop"} | fields).text)
    return found and found[1]


def status_with(secret):
    return APIClient(headers={"Authorization": f"Token {secret}"}).get("/api/v1/orders/").status_code


def test_a_token_is_shown_once_stored_hashed_and_revoked(browser_of):
    shop = browser_of("shop")
    secret = make(shop)
    page = shop.get("/tokens/").text
    assert (status_with(secret), "Web shop" in page) == (200, True)
    assert secret not in page + str([*AuthToken.objects.values(), *AuditEntry.objects.values()])
    shop.post("/tokens/revoke/", {"token": re.search(r'name="token" value="(\w+)"', page)[1]})
    assert status_with(secret) == 401
    told = AuditEntry.objects.filter(action__startswith="token").values_list("action", "changes__token__1")
    assert list(told) == [("token_revoked", "Web shop"), ("token_made", "Web shop")]


def test_only_an_admin_handles_other_users_tokens(browser_of):
    admin, supervisor, shop = browser_of("admin"), browser_of("supervisor"), factories.user("shop")
    secret = make(admin, owner=shop.pk)
    key = shop.auth_token_set.get().token_key
    assert [key in each.get("/tokens/").text for each in (admin, supervisor)] == [True, False]
    for wrong in (key, "", "\0"):
        assert "no such token" in supervisor.post("/tokens/revoke/", {"token": wrong}, follow=True).text
    assert status_with(secret) == 200
    admin.post("/tokens/revoke/", {"token": key})
    assert status_with(secret) == 401


def test_a_reload_makes_no_second_token_and_their_number_is_bounded(browser_of, monkeypatch):
    monkeypatch.setattr(tokens, "MOST_PER_USER", 2)
    shop = browser_of("shop")
    assert [bool(make(shop, name=name)) for name in "aabc"] == [True, False, True, False]


def test_a_token_without_a_name_is_listed_too(browser_of, api_of):
    shop = factories.user("shop")
    api, browser = api_of(shop), browser_of(shop)
    assert "Without a name" in browser.get("/tokens/").text
    browser.post("/tokens/revoke/", {"token": shop.auth_token_set.get().token_key})
    assert api.get("/api/v1/orders/").status_code == 401
