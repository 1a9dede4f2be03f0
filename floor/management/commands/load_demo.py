from typing import Any

from fleet.accounts import login_table
from fleet.commands import CrateplanCommand
from floor.services.demo import load_demo


class Command(CrateplanCommand):
    help = "Fills an empty database with a demo week that starts tomorrow, and prints its staff's logins."

    def handle(self, **options: Any) -> None:
        self.stdout.write(login_table(load_demo()))
