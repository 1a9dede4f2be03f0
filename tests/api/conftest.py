"""The API's own schema, and a small warehouse in which its examples mean something."""

import json
import re
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, timedelta

import pytest
from django.db import transaction
from django.urls import reverse
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer

from fleet.accounts import issue_token
from fleet.models import Role, WindowException
from tests import factories
from tests.access.test_access import ROUTES, TABLES
from tests.planning.steps import approved, at, draft

DAY = date(2030, 3, 14)


@pytest.fixture(scope="session")
def openapi():
    return json.loads(OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True)))


def operations(openapi):
    for path, methods in openapi["paths"].items():
        for method, operation in methods.items():
            yield method.upper(), path, operation


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@dataclass
class World:
    tokens: dict[str, str]
    addresses: list[str]  # Of things that exist, for every route that takes an argument.

    def path_parameters(self, path):
        pattern = re.sub(r"{(\w+)}", r"(?P<\1>[^/]+)", path)
        return next((m.groupdict() for url in self.addresses if (m := re.fullmatch(pattern, url))), {})


@pytest.fixture
def world(warehouse, time_machine, settings):
    """A plan in force, and a draft with a shortage. Routes get their arguments as in the access test."""
    settings.API_CALLS_PER_MINUTE = 0
    time_machine.move_to(at(DAY - timedelta(days=1), 12))
    order = factories.order("A-0990", DAY)
    factories.order("A-0991", DAY, hour=11)
    users = {role: factories.user(role) for role in Role.values} | {"driver": factories.driver_of("T01")}
    approved(DAY)
    factories.order("A-0992", DAY + timedelta(days=1), dry=0, fresh=9)
    WindowException.objects.create(date=DAY + timedelta(days=1), fresh_capacity=5)
    plan = draft(DAY, days=2)
    values = {"order": order.pk, "reference": order.reference, "plan": plan.pk, "run": plan.run_id}
    values["window"] = f"{DAY}T09:00"
    for table in TABLES:
        values |= table.arguments(values) if hasattr(table, "arguments") else {}
    addresses = [
        reverse(name, args=[values[each] for each in arguments])
        for name, (_, _, *arguments) in ROUTES.items()
        if arguments and name.startswith("api:")
    ]
    return World({role: issue_token(user) for role, user in users.items()}, addresses)
