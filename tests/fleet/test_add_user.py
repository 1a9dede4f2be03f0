import json

import pytest
from django.core.management import CommandError, call_command
from knox.models import AuthToken
from rest_framework.test import APIClient

from fleet.models import AuditEntry, Truck, User

pytestmark = pytest.mark.usefixtures("warehouse")


def test_the_password_and_the_token_work(client, capsys):
    call_command("add_user", "dana", "--role", "driver", "--truck", "T02", "--json")
    login = json.loads(capsys.readouterr().out)
    assert Truck.objects.get(code="T02").driver.username == login["username"] == "dana"
    assert client.post("/login/", {"username": "dana", "password": login["password"]}).url == "/"
    assert (
        APIClient(headers={"Authorization": f"Token {login['token']}"}).get("/api/v1/me/trips/").status_code
        == 200
    )
    assert AuthToken.objects.get().expiry is None
    assert AuditEntry.objects.get(action="token_made").label == "dana"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("pia --role picker", "A picker needs an area"),
        ("pia --role shop --area dry", "leave it empty"),
        ("pia --role shop --truck T01", "Only a driver"),
        ("pia --role driver --truck T09", "There is no truck T09"),
        ("taken --role shop", "already exists"),
        ("<b> --role shop", "valid username"),
    ],
)
def test_a_refusal_stores_nothing(arguments, message):
    call_command("add_user", "taken", "--role", "shop")
    with pytest.raises(CommandError, match=message):
        call_command("add_user", *arguments.split())
    assert User.objects.count() == 1
