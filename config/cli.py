import os
import sys
import tomllib
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def _version() -> str:
    with suppress(FileNotFoundError):  # In a clone.
        project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
        if project["name"] == "crateplan":
            return str(project["version"])
    return metadata.version("crateplan")


def main() -> None:
    if sys.argv[1:] in (["--version"], ["version"]):  # Django would give its own.
        print(_version())
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    try:
        from django.conf import settings

        settings.INSTALLED_APPS  # noqa: B018  Django would hide a bad setting behind "unknown command".
    except ImproperlyConfigured as error:
        sys.exit(f"Crateplan cannot start: {error}")
    execute_from_command_line(sys.argv)
