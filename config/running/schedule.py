"""Does the housekeeping rounds itself, so they go on while workers are busy or dead, or the queue is away."""

import threading
import time
from typing import NoReturn

from django.conf import settings
from django.db import close_old_connections

from fleet.chores import Chore, all_chores
from planning.services.housekeeping import do_a_round


def keep_schedule() -> NoReturn:
    chores = all_chores()
    # Apart, because a rare chore may take minutes.
    threading.Thread(target=_go_round, args=([each for each in chores if each.every],), daemon=True).start()
    _go_round([each for each in chores if not each.every])


def _go_round(chores: list[Chore]) -> NoReturn:
    while True:
        close_old_connections()
        do_a_round(chores)
        time.sleep(settings.ROUND_SECONDS)
