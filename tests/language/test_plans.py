"""A plan is made once, and everyone reads it in their own language."""

import pytest
from django.utils import translation

from fleet.models import Truck
from planning.models import Load, Plan
from planning.services.notifications import announce_daily_draft
from tests.factories import MONDAY, order, user
from tests.planning.steps import draft


@pytest.fixture
def plan(warehouse):
    order("A")
    order("BIG", dry=25)
    return draft()


@pytest.fixture
def spanish(warehouse):
    return user("supervisor", language="es")


def test_shortages_are_read_in_either_language(plan, spanish, browser_of, api_of):
    for who, cause, remedy in (
        (spanish, "El pedido BIG necesita 25 cajas de seco; el mayor", "Divide el pedido BIG en 2 partes."),
        ("supervisor", "Order BIG needs 25 dry boxes; the largest", "Split order BIG into 2 parts."),
    ):
        [shortage] = api_of(who).get(f"/api/v1/plans/{plan.pk}/").json()["shortages"]
        assert shortage["cause"].startswith(cause)
        assert shortage["remedies"][0]["text"] == remedy
        page = browser_of(who).get(plan.get_absolute_url()).text
        assert cause in page
        assert remedy in page


def test_a_reason_outlasts_a_move_and_stays_english_in_the_file(plan, spanish, browser_of, api_of):
    def page():
        return browser_of(spanish).get(f"/plans/{plan.pk}/windows/{MONDAY}T09:00/").text

    reason = "lun 13 mar 2090 09:00: necesita 25 cajas de seco; el mayor compartimento de seco"
    assert reason in page()
    answer = api_of(spanish).post(f"/api/v1/plans/{plan.pk}/move/", {"order": "A", "to": "T02"})
    assert answer.status_code == 200
    assert reason in page()
    [left] = Plan.objects.get().file.data["undelivered"]
    assert left["reason"].startswith("Mon 13 Mar 09:00: it needs 25 dry boxes;")


def test_a_broken_rule_is_named_in_spanish(plan, spanish, api_of):
    api = api_of(spanish)
    refusal = api.post(f"/api/v1/plans/{plan.pk}/move/", {"order": "BIG", "to": "T02"}).json()
    assert refusal["errors"]["to"] == [
        "Regla 7: El camión T02 lleva 25 cajas de seco el lun 13 mar 2090 09:00; su compartimento admite 20."
    ]
    Truck.objects.update(dry_capacity=1)
    refusal = api.post(f"/api/v1/plans/{plan.pk}/approve/", {"accept_shortages": True}).json()
    assert "El camión T01 lleva 2 cajas de seco" in str(refusal["errors"])


def test_each_supervisor_is_mailed_in_their_own_language(plan, mailoutbox):
    user("supervisor", language="es", email="es@example.org")
    user("supervisor", email="en@example.org")
    with translation.override("es"):
        announce_daily_draft(plan.run)
    mail = {each.to[0][:2]: each for each in mailoutbox}
    assert mail["es"].subject == "Crateplan: El borrador para lun 13 mar 2090 está listo"
    assert "El pedido BIG necesita 25 cajas de seco" in mail["es"].body
    assert mail["en"].subject == "Crateplan: Draft for Mon 13 Mar 2090 is ready"
    assert "Order BIG needs 25 dry boxes" in mail["en"].body


def test_a_plan_stored_as_plain_text_still_reads(plan, spanish, browser_of):
    Plan.objects.update(shortages=[plan.shortages[0] | {"cause": "100% <full>."}])
    Load.objects.filter(trip=None).update(reason="No room.")
    browser = browser_of(spanish)
    assert "100% &lt;full&gt;." in browser.get(plan.get_absolute_url()).text
    assert "No room." in browser.get(f"/plans/{plan.pk}/order/?reference=BIG").text
