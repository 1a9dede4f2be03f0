"""The product's settings, with a data folder, a database and a queue that are this process's alone."""

import atexit
import os
import secrets
import shutil
import tempfile
from pathlib import Path

_folder = Path(tempfile.mkdtemp(prefix="crateplan-tests-"))
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["CRATEPLAN_DATA_DIR"] = str(_folder)
os.environ["TIME_ZONE"] = "Europe/Madrid"  # Not UTC, and with daylight saving time.
os.environ["QUEUE_NAME"] = f"crateplan-tests-{secrets.token_hex(4)}"

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that threads lock each other out as they do in use.
    DATABASES["default"]["TEST"] = {"NAME": _folder / "tests.sqlite3"}
else:
    DATABASES["default"]["TEST"] = {"NAME": os.environ["QUEUE_NAME"].replace("-", "_")}
SOLVER_NICENESS = 0  # Or the tests that run beside a search would starve it.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Or each new test client would begin by listing every static file.
