import os
import sys

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    try:
        from django.conf import settings

        settings.INSTALLED_APPS  # noqa: B018  Django would hide a bad setting behind "unknown command".
    except ImproperlyConfigured as error:
        sys.exit(f"Crateplan cannot start: {error}")
    execute_from_command_line(sys.argv)
