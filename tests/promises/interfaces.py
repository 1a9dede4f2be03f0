"""What other programs can rely on today, in a form that can be stored and compared."""

import json

from django.conf import settings
from django.core.management import BaseCommand, get_commands, load_command_class
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer

from tests.sample import our_apps

RELEASES = settings.BASE_DIR / "tests" / "promises" / "releases"


def openapi():
    return json.loads(OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True), None, {}))


def commands():
    ours = {app.name for app in our_apps()}
    found = {name: load_command_class(app, name) for name, app in get_commands().items() if app in ours}
    return {name: arguments_of(found[name].create_parser("", name)) for name in sorted(found)}


def arguments_of(parser):
    """A flag by each of its spellings, any other argument by its position. Without Django's own."""
    djangos = BaseCommand().create_parser("", "")._option_string_actions
    positions = {action: f"argument {n}" for n, action in enumerate(parser._get_positional_actions(), 1)}
    return {
        name: {
            "required": action.required,
            "takes": action.nargs,
            "choices": action.choices and [str(choice) for choice in action.choices],
            "default": None if action.default is None else str(action.default),
        }
        for action in parser._actions
        for name in action.option_strings or [positions[action]]
        if name not in djangos
    }
