import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import django


@contextmanager
def scratch_site() -> Iterator[None]:
    """Sets Django up on a data folder that lasts as long as the block."""
    with tempfile.TemporaryDirectory(prefix="crateplan-benchmark-") as folder:
        for name in ("DATABASE_URL", "REDIS_URL", "ALLOWED_HOSTS"):  # Never a real site's.
            os.environ.pop(name, None)
        os.environ |= {"CRATEPLAN_DATA_DIR": folder, "DJANGO_SETTINGS_MODULE": "config.settings"}
        django.setup()
        yield
