import json
from typing import Any

from django.core.management import CommandParser
from django.db import transaction

from fleet import tokens
from fleet.accounts import add_user
from fleet.commands import CrateplanCommand
from fleet.models import Area, Role


class Command(CrateplanCommand):
    help = "Creates a user and prints, once, their password and API token."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--role", required=True, choices=Role.values)
        parser.add_argument("--area", default="", choices=Area.values, help="where a picker picks")
        parser.add_argument("--truck", default="", metavar="ID", help="the truck a driver drives from now on")
        parser.add_argument("--json", action="store_true", help="print one JSON object")

    def handle(self, *, name: str, role: str, area: str, truck: str, **options: Any) -> None:
        with transaction.atomic():
            user, password = add_user(name, Role(role), area=area, truck_code=truck)
            login = {"username": user.username, "password": password, "token": tokens.make(user, "add_user")}
        if options["json"]:
            self.stdout.write(json.dumps(login))
        else:
            self.stdout.write("\n".join(f"{key}: {value}" for key, value in login.items()))
