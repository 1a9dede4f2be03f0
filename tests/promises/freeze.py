"""Stores this version's database fixture, OpenAPI schema and commands. `scripts/freeze` runs it."""

import json
import sys
import tomllib

import django


def main():
    django.setup()
    from django.conf import settings
    from django.core.management import call_command
    from django.test.utils import setup_test_environment

    from operations.backups.backing_up import back_up
    from tests import sample
    from tests.promises import interfaces

    version = tomllib.loads((settings.BASE_DIR / "pyproject.toml").read_text())["project"]["version"]
    folder = interfaces.RELEASES / version
    setup_test_environment()
    call_command("migrate", verbosity=0, skip_checks=True)
    with sample.warehouse_at_work():
        if empty := [model._meta.label for model in sample.our_models() if not model._base_manager.exists()]:
            sys.exit(f"tests/sample/ must make a row in every table. It makes none in: {', '.join(empty)}.")
        back_up(folder / "database.zip")
    for name, content in [("openapi", interfaces.openapi()), ("commands", interfaces.commands())]:
        (folder / f"{name}.json").write_text(json.dumps(content, indent=1, sort_keys=True) + "\n")
    print(f"Stored {folder.relative_to(settings.BASE_DIR)}.")


if __name__ == "__main__":
    main()
