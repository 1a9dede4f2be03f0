"""A small warehouse in the middle of a working day, with a row in every table.

It is each release's database fixture, and the ground for tests that must not miss a table or a page.
"""

from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

import time_machine
from django.apps import apps
from django.conf import settings

from fleet.models import User
from planning.services.housekeeping import do_a_round
from tests.planning.steps import at
from tests.sample import floor, set_up, work
from tests.sample.set_up import TOKEN
from tests.sample.work import ANA, DAY

__all__ = ["ANA", "DAY", "TOKEN", "our_apps", "our_models", "warehouse_at_work"]


def our_apps():
    return [app for app in apps.get_app_configs() if Path(app.path).parent == settings.BASE_DIR]


def our_models():
    """Without Django's groups and permissions of a user, which roles replace."""
    models = (model for app in our_apps() for model in app.get_models(include_auto_created=True))
    return [model for model in models if model._meta.auto_created is not User]


@contextmanager
def warehouse_at_work(dress=lambda text, one_line=False: text):
    """Holds the clock at that moment. Whatever people would type goes through `dress`."""
    with time_machine.travel(at(DAY - timedelta(days=1), 12)) as clock:
        people = set_up.fill(dress)
        work.take_orders(people, dress)
        work.import_files(people, dress)
        work.plan(dress)
        floor.pick_and_deliver(people, dress, clock)
        do_a_round()
        yield people
