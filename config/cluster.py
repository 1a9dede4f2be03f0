"""The django-q2 cluster as `start` runs it: leader of its own process group, which ends with its parent."""

import os
import signal
import threading

import django
from django.core.management import call_command


def _die_with_parent() -> None:
    os.read(0, 1)  # Returns when the parent's end of the pipe closes, however the parent ended.
    os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    threading.Thread(target=_die_with_parent, daemon=True).start()
    django.setup()
    call_command("qcluster")
