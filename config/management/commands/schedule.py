import threading
from typing import Any

from config.running.command import PartOfASite
from config.running.logs import hush_repeats
from config.running.schedule import keep_schedule


class Command(PartOfASite):
    help = "Does what is due by the clock, such as the daily draft. A site may have any number."

    def handle(self, **options: Any) -> None:
        hush_repeats()
        threading.Thread(target=keep_schedule, daemon=True).start()
        self.last("The schedule is running (Ctrl-C stops it)")
