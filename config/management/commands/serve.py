from typing import Any

from django.core.management import CommandParser

from config.running import web
from config.running.command import PartOfASite


class Command(PartOfASite):
    help = "Runs a web server alone. A site may have any number."

    def add_arguments(self, parser: CommandParser) -> None:
        web.add_address_arguments(parser)

    def handle(self, *, host: str, port: int, **options: Any) -> None:
        self.last(web.serve(web.listen(host, port), host))
