import pytest
from django.test import Client
from django.utils import translation

from tests import factories

pytestmark = pytest.mark.django_db


def language_of(answer):
    assert f'<html lang="{answer["Content-Language"]}"' in answer.text
    return answer["Content-Language"]


@pytest.mark.parametrize(
    ("accepted", "language"),
    [
        ("es-ES,es;q=0.9,en;q=0.8", "es"),
        ("es-MX", "es"),
        ("gl,es;q=0.8", "es"),
        ("en-US,es;q=0.5", "en-gb"),
        ("en,es;q=0.5", "en-gb"),
        ("de", "en-gb"),
        ("", "en-gb"),
    ],
)
def test_the_browser_chooses_before_login(accepted, language):
    answer = Client().get("/login/", headers={"Accept-Language": accepted})
    assert language_of(answer) == language
    assert ("Contraseña" in answer.text) == (language == "es")
    assert {"Accept-Language", "Cookie"} <= set(answer["Vary"].split(", "))


def test_the_switch_works_before_login():
    browser = Client(headers={"Accept-Language": "en"})
    answer = browser.post("/language/", {"language": "es", "next": "/login/?next=/orders/"}, follow=True)
    assert answer.redirect_chain == [("/login/?next=/orders/", 302)]
    assert language_of(answer) == "es"


def test_a_choice_follows_the_user_and_not_the_phone(browser_of):
    user = factories.user("picker")
    phone = browser_of(user)
    phone.post("/language/", {"language": "es"})
    assert language_of(browser_of(user).get("/password/", headers={"Accept-Language": "en"})) == "es"
    phone.force_login(factories.user("picker"))
    assert language_of(phone.get("/password/")) == "en-gb"


def test_the_switch_refuses_other_languages_and_other_sites(browser_of):
    browser = browser_of("shop")
    assert [browser.post("/language/", {"language": each}).status_code for each in ("", "de")] == [400, 400]
    assert browser.post("/language/", {"language": "es", "next": "//elsewhere.example/"}).url == "/"


def test_the_api_answers_in_the_language_of_the_tokens_user(api_of):
    api = api_of("shop")

    def refusal(accepted):
        return api.get("/api/v1/plans/", headers={"Accept-Language": accepted}).json()["message"]

    english, spanish = "Your role may not do this.", "Tu rol no permite hacer esto."
    assert (refusal("en"), refusal("es")) == (english, spanish)
    assert api.put("/api/v1/me/language/", {"language": "es"}).json() == {"language": "es"}
    assert (refusal("en"), api.get("/api/v1/me/language/").json()) == (spanish, {"language": "es"})
    assert "language" in api.put("/api/v1/me/language/", {"language": "de"}).json()["errors"]
    api.put("/api/v1/me/language/", {"language": ""})
    assert refusal("en") == english


def test_a_requests_language_ends_with_it():
    Client().get("/login/", headers={"Accept-Language": "es"})
    assert translation.get_language() == "en-gb"
