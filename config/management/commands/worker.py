from typing import Any

from config.running.command import PartOfASite
from config.running.watchdog import Watchdog


class Command(PartOfASite):
    help = "Runs a worker cluster alone, and replaces it if it dies or hangs. A site may have any number."

    def handle(self, **options: Any) -> None:
        with Watchdog(with_schedule=False) as watchdog:
            self.last("The worker cluster is running (Ctrl-C stops it)", watchdog.look)
