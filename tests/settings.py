"""The product's settings, on a data folder that lasts as long as the test run."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

_folder = Path(tempfile.mkdtemp(prefix="crateplan-tests-"))
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["CRATEPLAN_DATA_DIR"] = str(_folder)
os.environ["TIME_ZONE"] = "Europe/Madrid"  # Not UTC, and with daylight saving time.

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that threads lock each other out as they do in use.
    DATABASES["default"]["TEST"] = {"NAME": _folder / "tests.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
