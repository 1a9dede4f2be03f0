import os
import subprocess
import sys
from typing import Any

from django.conf import settings


def start_python(*arguments: str, **options: Any) -> subprocess.Popen[bytes]:
    """Finds Crateplan's packages first, whatever `config` or `orders` the working folder may hold."""
    path = os.pathsep.join(filter(None, [str(settings.BASE_DIR), os.environ.get("PYTHONPATH")]))
    command, environment = [sys.executable, "-P", *arguments], os.environ | {"PYTHONPATH": path}
    return subprocess.Popen(command, stdin=subprocess.PIPE, env=environment, **options)
